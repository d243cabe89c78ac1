import { duration } from '../../../base/units.ts';
import type { TraceRequest, TraceSummary } from '../../../model/trace/summary.ts';
import { shortUrl } from '../../../report/location.ts';
import type { Insight } from './insight.ts';

interface Link {
  request: TraceRequest;
  previous?: Link;
  length: number;
}

function isCritical({ mainFrame, preload, priority, resourceType }: TraceRequest): boolean {
  const needed = ['Document', 'Script', 'Stylesheet', 'Font'].includes(resourceType);
  return mainFrame && needed && !preload && ['VeryHigh', 'High', 'Medium'].includes(priority);
}

/** The ends of chains in which each request was only found once the one before had arrived; latest first. */
function chainEnds({ requests, load }: TraceSummary): Link[] {
  if (!load) return [];
  const paintMs = load.startMs + (load.lcp?.valueMs ?? load.fcpMs ?? Number.POSITIVE_INFINITY);
  const byUrl = new Map<string, Link>();
  const ends = new Set<Link>();
  for (const request of requests) {
    if (!isCritical(request) || request.startMs < load.startMs || request.startMs > paintMs) continue;
    const previous = byUrl.get(request.initiatorUrl ?? '');
    const link = {
      request,
      previous,
      length: (previous?.length ?? (request.resourceType === 'Document' ? 0 : 1)) + 1,
    };
    if (!byUrl.has(request.url)) byUrl.set(request.url, link);
    if (previous) ends.delete(previous);
    ends.add(link);
  }
  return [...ends]
    .filter(({ length }) => length > 2)
    .sort((a, b) => (b.request.endMs ?? 0) - (a.request.endMs ?? 0));
}

function requestsOf(end: Link): TraceRequest[] {
  const chain: TraceRequest[] = [];
  for (let link: Link | undefined = end; link; link = link.previous)
    if (link.request.resourceType !== 'Document') chain.push(link.request);
  return chain.reverse();
}

function describe(end: Link, pageUrl?: string): string {
  const names = requestsOf(end).map(({ url }) => shortUrl(url, pageUrl));
  if (names.length > 6) names.splice(2, names.length - 5, '…');
  return `${names.join(' → ')}, done at ${duration(end.request.endMs ?? end.request.startMs)}`;
}

export const requestChain: Insight = {
  name: 'request-chain',
  alias: 'NetworkDependencyTree',
  rules: ['import-chain', 'script-chain', 'serial-fetches'],
  details: (summary) => [
    {
      type: 'list',
      title: 'Request chains',
      items: chainEnds(summary)
        .slice(0, 200)
        .map((end) => ({ text: describe(end, summary.pageUrl) })),
    },
  ],
};
