import { type Insight, table } from './insight.ts';

export const lcpDiscovery: Insight = {
  name: 'lcp-discovery',
  alias: 'LCPDiscovery',
  rules: ['lazy-lcp-image', 'late-lcp-image'],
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
