import { rate } from '../../../model/audits/vitals.ts';
import { shortUrl } from '../../../report/location.ts';
import { describeFunction } from '../../cpu/function-table.ts';
import { severityOf, type TraceRule, table } from './rule.ts';

/** Below this, an earlier request would gain next to nothing. */
const LEAST_DELAY_MS = 100;

export const lcpDiscovery: TraceRule = {
  name: 'lcp-discovery',
  alias: 'LCPDiscovery',
  find({ load, requests, pageUrl }) {
    const { discovery, phases, url, element, valueMs = 0 } = load?.lcp ?? {};
    if (!discovery || !phases || phases.loadDelayMs < LEAST_DELAY_MS) return [];
    const { initiator, initiatorUrl } = requests.findLast((request) => request.url === url) ?? {};
    const asker = initiator
      ? describeFunction(initiator, pageUrl)
      : initiatorUrl && shortUrl(initiatorUrl, pageUrl);
    const fixes = [
      discovery.lazy && 'Remove loading="lazy".',
      !discovery.inHtml && 'Put it in the HTML, or preload it.',
      !discovery.highPriority && 'Add fetchpriority="high".',
    ].filter(Boolean);
    if (fixes.length === 0) return [];
    return [
      {
        severity: severityOf(phases.loadDelayMs, 200, rate('lcpMs', valueMs) === 'good' ? undefined : 1000),
        title: discovery.lazy ? 'The LCP image is lazy-loaded' : 'The LCP image is requested late',
        costMs: phases.loadDelayMs,
        url,
        element,
        evidence: asker && !discovery.inHtml ? [`Requested by ${asker}`] : [],
        fix: fixes.join(' '),
      },
    ];
  },
  details({ load }) {
    const discovery = load?.lcp?.discovery;
    const rows = discovery ? [{ url: load?.lcp?.url, ...discovery }] : [];
    return [
      table(
        'LCP image',
        { url: ['URL', 'url'], inHtml: ['In the HTML'], lazy: ['Lazy'], highPriority: ['High priority'] },
        rows,
      ),
    ];
  },
};
