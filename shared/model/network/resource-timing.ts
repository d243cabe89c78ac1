import { measuredPhases, type NetworkRequest, tenths, typeOfMime } from './request.ts';

/** A `PerformanceResourceTiming` as JSON, with the fields that Chrome has beyond the DOM typings. */
export type ResourceEntry = Omit<PerformanceResourceTiming, 'toJSON'> & {
  renderBlockingStatus?: string;
  contentType?: string;
  contentEncoding?: string;
  deliveryType?: string;
  finalResponseHeadersStart?: number;
};

const TYPE_BY_INITIATOR: Record<string, string> = {
  navigation: 'document',
  iframe: 'document',
  script: 'script',
  img: 'image',
  fetch: 'fetch',
  xmlhttprequest: 'xhr',
  beacon: 'ping',
  video: 'media',
  audio: 'media',
};

function resourceTypeOf(entry: ResourceEntry): string {
  if (Object.hasOwn(TYPE_BY_INITIATOR, entry.initiatorType)) return TYPE_BY_INITIATOR[entry.initiatorType];
  if (entry.contentType) return typeOfMime(entry.contentType);
  return /\.css(\?|$)/.test(entry.name) ? 'stylesheet' : 'other';
}

/** Without `Timing-Allow-Origin` a cross-origin entry has zeros for its sizes and phases: those are left out. */
export function fromResourceEntry(entry: ResourceEntry, id: string, timeOrigin: number): NetworkRequest {
  const request: NetworkRequest = {
    id,
    url: entry.name,
    method: '',
    resourceType: resourceTypeOf(entry),
    state: 'finished',
    startedAt: tenths(timeOrigin + entry.startTime),
    durationMs: entry.responseEnd > 0 ? tenths(entry.responseEnd - entry.startTime) : undefined,
    status: entry.responseStatus || undefined,
    mimeType: entry.contentType || undefined,
    blocking: entry.renderBlockingStatus === 'blocking' ? 'head' : 'no',
    context: entry.initiatorType === 'iframe' ? 'iframe' : undefined,
    beforeAttach: true,
  };
  if (entry.responseStart === 0) return request;
  // After 103 Early Hints, `responseStart` is the hints' time.
  const responseStart = entry.finalResponseHeadersStart || entry.responseStart;
  const tlsStart = entry.secureConnectionStart || entry.connectEnd;
  const setupMs = entry.connectEnd - entry.domainLookupStart;
  return {
    ...request,
    protocol: entry.nextHopProtocol || undefined,
    transferBytes: entry.transferSize,
    contentBytes: entry.decodedBodySize,
    encoding:
      entry.contentEncoding || (entry.encodedBodySize === entry.decodedBodySize ? 'identity' : undefined),
    cache: entry.deliveryType === 'cache' ? (entry.transferSize ? 'revalidated' : 'disk') : undefined,
    phases: measuredPhases({
      queue: entry.requestStart - entry.startTime - setupMs,
      dns: entry.domainLookupEnd - entry.domainLookupStart,
      connect: tlsStart - entry.connectStart,
      tls: entry.connectEnd - tlsStart,
      wait: responseStart - entry.requestStart,
      download: entry.responseEnd - responseStart,
    }),
  };
}

/** Whether the browser says which of its scripts and stylesheets block rendering. Chrome does from version 145. */
export function hasBlockingStatus(requests: NetworkRequest[]): boolean {
  const files = requests.filter(
    ({ resourceType, context, beforeAttach }) =>
      (resourceType === 'script' || resourceType === 'stylesheet') && !context && !beforeAttach,
  );
  return files.length === 0 || files.some(({ blocking }) => blocking !== undefined);
}

/** Marks the first request for each URL that Resource Timing calls render-blocking. */
export function markBlocking(requests: NetworkRequest[], urls: string[]): NetworkRequest[] {
  const unmarked = new Set(urls);
  return requests.map((request) =>
    unmarked.delete(request.url) ? { ...request, blocking: 'head' } : request,
  );
}
