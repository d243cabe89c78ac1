import { clip, duration, plural } from '../../base/units.ts';
import { rate, type VitalKey, type Vitals, vitalsMetrics } from '../../model/audits/vitals.ts';
import { vitalsNotes, vitalsWarnings } from '../../model/audits/vitals-caveats.ts';
import { type CodeLocation, shortUrl } from '../../report/location.ts';
import type { Report, Row } from '../../report/report.ts';
import { formatShift, inpPhases, lcpPhases, vitalsFindings } from './vitals-findings.ts';

/** TBT is left out: long after the load it would count PEN's own work in the page. */
type WebVital = Exclude<VitalKey, 'tbtMs'>;

const NAMES: Record<WebVital, string> = {
  lcpMs: 'LCP',
  cls: 'CLS',
  inpMs: 'INP',
  fcpMs: 'FCP',
  ttfbMs: 'TTFB',
};

const listPhases = (phases: [string, number, ...unknown[]][]): string =>
  phases.map(([label, ms]) => `${label} ${duration(ms)}`).join(' + ');

const joined = (...parts: (string | undefined)[]): string => parts.filter(Boolean).join(', ');

function details({ lcp, fcp, cls, inp, ttfb, interactions, url }: Vitals): Partial<Record<VitalKey, string>> {
  const image = lcp?.url?.startsWith('http') ? clip(shortUrl(lcp.url, url), 100) : undefined;
  const [shift] = cls?.shifts ?? [];
  const connection: [string, number][] = [
    ['redirects', ttfb?.redirectMs ?? 0],
    ['DNS', ttfb?.dnsMs ?? 0],
    ['connect', ttfb?.connectMs ?? 0],
    [ttfb?.viaServiceWorker ? 'service worker and server' : 'server', ttfb?.requestMs ?? 0],
  ];
  return {
    lcpMs: lcp
      ? joined(lcp.element?.label, image, listPhases(lcpPhases(lcp)))
      : `no image or text was painted${fcp ? ' before the first input, or while the tab was in view' : ''}`,
    cls: shift ? `${shift.element?.label ?? 'an element'} moved most, at ${duration(shift.atMs)}` : undefined,
    inpMs: inp
      ? joined(inp.element?.label, listPhases(inpPhases(inp)), `of ${plural(interactions, 'interaction')}`)
      : 'no click or key press yet: pass steps',
    ttfbMs: joined(
      listPhases(connection.filter(([, ms]) => ms >= 1)),
      ttfb?.earlyHintsMs ? `after Early Hints at ${duration(ttfb.earlyHintsMs)}` : undefined,
    ),
  };
}

export function describeVitals(vitals: Vitals, handler?: CodeLocation): Report {
  const metrics = vitalsMetrics({ ...vitals, tbt: undefined });
  const detail = details(vitals);
  const rowOf = (key: WebVital): Row => {
    const value: number | undefined = metrics[key];
    if (value === undefined) return { metric: NAMES[key], value: 'not measured', detail: detail[key] };
    const rating = rate(key, value);
    return {
      metric: NAMES[key],
      value: (key === 'cls' ? formatShift : duration)(value),
      rating,
      detail: detail[key],
    };
  };
  const columns = ['Metric', 'Value', 'Rating', 'Detail'].map((label) => ({
    key: label.toLowerCase(),
    label,
  }));
  const keys: WebVital[] = ['lcpMs', 'cls', 'inpMs', 'fcpMs', 'ttfbMs'];
  return {
    kind: 'vitals',
    title: 'Web Vitals',
    pageUrl: vitals.url,
    metrics,
    summary: [`${clip(vitals.url, 200)}, ${duration(vitals.ageMs)} after its navigation began`],
    warnings: vitalsWarnings({ ...vitals, overflowed: vitals.overflowed.filter((name) => name !== 'tbt') }),
    notes: vitalsNotes(vitals),
    findings: vitalsFindings(vitals, handler),
    sections: [{ type: 'table', columns, rows: keys.map(rowOf) }],
  };
}
