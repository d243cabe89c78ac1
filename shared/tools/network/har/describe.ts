import { requestFindings } from '../../../analysis/network/findings.ts';
import { describeRequests } from '../../../analysis/network/waterfall.ts';
import { sumOf } from '../../../base/collections.ts';
import { duration, plural } from '../../../base/units.ts';
import type { Capture } from '../../../model/captures/capture.ts';
import type { Har } from '../../../model/network/har/read.ts';
import { endedAt, tenths } from '../../../model/network/request.ts';
import { metricsOf, totalsOf } from '../../../model/network/totals.ts';
import type { Report, Section } from '../../../report/report.ts';
import type { ToolContext } from '../../context.ts';
import { type HarContext, loadHar } from './load.ts';

const REQUESTS_SHOWN = 30;
const FINDINGS_SHOWN = 7;

/** A page's timings are the file's only when it holds one page. */
export function harMetrics(har: Har): Record<string, number> {
  const totals = totalsOf(har.requests);
  const metrics = metricsOf(totals);
  if (har.pages.length !== 1) return metrics;
  const { domContentLoadedMs, loadMs } = har.pages[0];
  const document = har.requests.find((request) => !request.redirectUrl);
  if (document?.resourceType === 'document' && document.phases?.wait) {
    const { download, ...before } = document.phases;
    const firstByteAt =
      download === undefined
        ? document.startedAt + sumOf(Object.values(before), (ms) => ms)
        : endedAt(document) - download;
    metrics.ttfbMs = tenths(firstByteAt - totals.startedAt);
  }
  return { ...metrics, ...(domContentLoadedMs && { domContentLoadedMs }), ...(loadMs && { loadMs }) };
}

export function harWarnings(har: Har, name: string): string[] {
  const { unsized, untimed } = totalsOf(har.requests);
  const lacks: [number, (entries: string) => string][] = [
    [har.unreadable, (entries) => `left out ${entries} without a URL or a valid start time`],
    [unsized, (entries) => `no size for ${entries}`],
    [untimed, (entries) => `no time for ${entries}`],
  ];
  return lacks.flatMap(([many, say]) =>
    many > 0 ? `${name}: ${say(plural(many, 'entry', 'entries'))}.` : [],
  );
}

function pageTable({ pages }: Har): Section[] {
  if (pages.length < 2) return [];
  const rows = pages.map(({ title, loadMs, requests }) => ({
    title,
    loadMs,
    ...metricsOf(totalsOf(requests)),
  }));
  const columns = [
    { key: 'title', label: 'Page', maxChars: 80 },
    { key: 'requests', label: 'Requests', unit: 'count' },
    { key: 'transferBytes', label: 'Size', unit: 'bytes' },
    { key: 'loadMs', label: 'Load', unit: 'ms' },
  ] as const;
  return [{ type: 'table', title: 'Pages', columns: [...columns], rows, limit: 10 }];
}

export async function describeHar(
  context: HarContext & Pick<ToolContext, 'settings'>,
  capture: Capture,
): Promise<Report> {
  const har = await loadHar(context, capture);
  const { pageUrl, pages } = har;
  const metrics = harMetrics(har);
  const {
    summary,
    sections = [],
    charts,
  } = describeRequests(har.requests, {
    sortBy: 'time',
    limit: REQUESTS_SHOWN,
    charts: context.settings.charts,
    pageUrl,
    loads: pages.length > 1 ? pages.map((page) => page.requests) : undefined,
  });
  const times = Object.entries({
    'first byte': metrics.ttfbMs,
    DOMContentLoaded: metrics.domContentLoadedMs,
    load: metrics.loadMs,
  })
    .flatMap(([label, ms]) => (ms === undefined ? [] : [`${label} ${duration(ms)}`]))
    .join(', ');
  return {
    kind: 'har',
    title: `HAR ${capture.name}`,
    pageUrl,
    captureId: capture.id,
    metrics,
    summary: [...summary, ...(times ? [`Page: ${times}.`] : [])],
    warnings: harWarnings(har, capture.name),
    notes: [
      `Saved by ${har.creator}. A HAR file has no paints or script time: costs are time on the network.`,
    ],
    findings: requestFindings(har.requests, pageUrl).slice(0, FINDINGS_SHOWN),
    sections: [...pageTable(har), ...sections],
    next: [
      {
        text: 'Filter or sort',
        tool: 'pen_network_waterfall',
        args: { file: capture.id, sortBy: 'duration' },
      },
    ],
    charts,
  };
}
