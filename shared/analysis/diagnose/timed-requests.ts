import { groupBy, maxBy } from '../../base/collections.ts';
import type { PageScript } from '../../model/diagnose/observations.ts';
import { blocksRendering, endedAt, type NetworkRequest } from '../../model/network/request.ts';
import type { TraceRequest, TraceSummary } from '../../model/trace/summary.ts';
import { askedUrl, type Recording, type TimedRequest } from './recording.ts';

/** A navigation's request is stamped in another process than its time origin, so it may seem to come first. */
const CLOCK_SLACK_MS = 20;

export interface LinkedRequests extends Pick<Recording, 'document' | 'earlierDocuments' | 'requests'> {
  /** By the ID under which the trace knows each. */
  byTraceId: Map<string, TimedRequest>;
}

function foldRedirects(requests: NetworkRequest[], timeOrigin: number, endMs: number): TimedRequest[] {
  const arrivingAt = new Map<string, NetworkRequest[]>();
  return requests.flatMap((request) => {
    const hops = arrivingAt.get(request.url) ?? [];
    arrivingAt.delete(request.url);
    if (request.redirectUrl) {
      arrivingAt.set(request.redirectUrl, [...hops, request]);
      return [];
    }
    const { startedAt, blocking, initiator } = hops[0] ?? request;
    const finishMs =
      request.durationMs === undefined
        ? Math.max(endMs, startedAt - timeOrigin)
        : endedAt(request) - timeOrigin;
    return [{ ...request, blocking, initiator, hops, startMs: startedAt - timeOrigin, endMs: finishMs }];
  });
}

/** A trace calls both a fetch and an XHR `Other` until it has finished, if ever. */
function typeOf({ resourceType, stack }: TraceRequest): string {
  return resourceType === 'Other' && stack.length > 0 ? 'fetch' : (resourceType ?? 'other').toLowerCase();
}

/** It has no ID, as no tool can be asked for more about it. */
function fromTraced(traced: TraceRequest, trace: TraceSummary, zeroMs: number, endMs: number): TimedRequest {
  const { url, method, redirects, stack, initiatorUrl, status, failed, worker } = traced;
  const isDocument = traced.resourceType === 'Document' && url === trace.document?.url;
  // Only the browser process times the hops of a navigation.
  const hopMs = isDocument && trace.document ? trace.document.redirectMs / redirects.length : undefined;
  const startMs = (isDocument ? (trace.load?.startMs ?? traced.startMs) : traced.startMs) - zeroMs;
  const common = { id: '', method, resourceType: typeOf(traced), startedAt: startMs };
  const hops = redirects.map(
    (hop, index): NetworkRequest => ({
      ...common,
      url: hop.url,
      state: 'finished',
      durationMs: hopMs ?? hop.durationMs,
      redirectUrl: redirects[index + 1]?.url ?? url,
    }),
  );
  return {
    ...common,
    url,
    hops,
    startMs,
    endMs: traced.endMs === undefined ? Math.max(startMs, endMs) : traced.endMs - zeroMs,
    durationMs: traced.endMs === undefined ? undefined : traced.endMs - zeroMs - startMs,
    // A trace does not tell a request that failed from one that the page called off.
    state: traced.endMs === undefined ? 'pending' : failed && status < 400 ? 'canceled' : 'finished',
    status: status || undefined,
    phases: traced.phases,
    mimeType: traced.mimeType,
    transferBytes: traced.transferBytes,
    contentBytes: traced.decodedBytes,
    encoding: traced.encoding,
    cacheable: traced.cacheable,
    cache: worker?.answered ? 'service worker' : traced.fromCache ? 'disk' : undefined,
    protocol: traced.protocol,
    priority: traced.priority,
    // Without the page, a script in the body is known to block only where DevTools' engine says so.
    blocking: traced.blocking === 'body' && !traced.renderBlocking ? 'potentially' : traced.blocking,
    context: traced.mainFrame ? undefined : 'iframe',
    // Its body is not known to equal any other's.
    variant: method === 'GET' ? undefined : traced.id,
    initiator: {
      type: traced.initiatorType ?? (stack.length > 0 ? 'script' : 'other'),
      stack: stack.length === 0 && initiatorUrl ? [{ url: initiatorUrl }] : stack,
    },
  };
}

/** Pairs the network recorder's requests with the trace's, which have other IDs and another clock. */
function pair(
  timed: TimedRequest[],
  traced: TraceRequest[],
  zeroMs: number,
): Map<TraceRequest, TimedRequest> {
  const unpaired = groupBy(timed, ({ url }) => url);
  const pairs = new Map<TraceRequest, TimedRequest>();
  for (const request of traced) {
    const alike = unpaired.get(request.url.split('#')[0]) ?? [];
    const nearest = maxBy(alike.slice(0, 10), ({ startMs }) => -Math.abs(startMs - request.startMs + zeroMs));
    if (!nearest) continue;
    alike.splice(alike.indexOf(nearest), 1);
    pairs.set(request, nearest);
  }
  return pairs;
}

/** A script at the end of the body stops the parser, but nothing that could be seen is left to parse. */
function unblockLastScripts(requests: TimedRequest[], scripts: PageScript[]): void {
  const last = new Set(scripts.flatMap(({ url, precedesContent }) => (precedesContent ? [] : url)));
  for (const request of requests)
    if (blocksRendering(request) && last.has(askedUrl(request))) request.blocking = 'potentially';
}

/** A service worker's own fetch of a document that it was asked for. */
function passedOn(document: TimedRequest, requests: TimedRequest[]): TimedRequest | undefined {
  return requests.find(
    ({ url, context, startMs }) =>
      context === 'worker' && url === document.url && startMs >= document.startMs && startMs < document.endMs,
  );
}

/** Puts requests on the page's clock: the network recorder's where there are any, as they say more, or else the trace's. */
export function linkRequests(
  trace: TraceSummary,
  zeroMs: number,
  endMs: number,
  live?: { requests: NetworkRequest[]; timeOrigin: number; page: { scripts?: PageScript[] } },
): LinkedRequests {
  const isOwn = ({ context, resourceType }: NetworkRequest): boolean =>
    context !== 'iframe' && resourceType !== 'preflight';
  const recorded = live && foldRedirects(live.requests.filter(isOwn), live.timeOrigin, endMs);
  const pairs = recorded
    ? pair(
        recorded,
        trace.requests.filter(({ mainFrame }) => mainFrame),
        zeroMs,
      )
    : new Map(trace.requests.map((traced) => [traced, fromTraced(traced, trace, zeroMs, endMs)]));
  // Before Chrome 145 only the trace says what blocks rendering.
  for (const [{ sentAtMs, blocking, worker, earlyHintsMs }, request] of pairs)
    Object.assign(request, {
      sentAtMs: sentAtMs - zeroMs,
      blocking: request.blocking ?? blocking,
      worker,
      earlyHintsMs,
    });
  const timed = recorded ?? [...pairs.values()].filter(isOwn);
  unblockLastScripts(timed, live?.page.scripts ?? []);
  const documents = timed.filter(
    ({ resourceType, state }) => resourceType === 'document' && state !== 'canceled',
  );
  const document = documents.findLast((request) => request.status !== undefined);
  if (document?.worker?.answered) document.worker.fetchWaitMs ??= passedOn(document, timed)?.phases?.wait;
  return {
    document,
    earlierDocuments: documents.filter(
      (request) => request !== document && request.startMs < -CLOCK_SLACK_MS,
    ),
    requests: timed.filter(
      (request) => request.resourceType !== 'document' && request.startMs >= (document?.startMs ?? 0),
    ),
    byTraceId: new Map([...pairs].map(([{ id }, request]) => [id, request])),
  };
}
