import * as Trace from '@paulirish/trace_engine';
import type { CodeLocation } from '../../../report/location.ts';
import { fromEventFrame } from '../slices.ts';
import type { TraceRequest } from '../summary.ts';
import { type TracedPage, toMs } from '../traced-page.ts';
import type { Engine, EngineRequest } from './run-engine.ts';

export type RequestFacts = Omit<TraceRequest, 'initiator'> & { stack: CodeLocation[] };

const DEEPEST_STACK = 30;
/** Older Chromes give no resource type, but a document's request has the ID of its navigation. */
const NAVIGATION_ID = /^[0-9A-F]{32}$/;

/** Names the company behind a URL from third-party-web's list, or else its domain. */
export function thirdPartyFinder({ data }: Engine, pageUrl = ''): (url: string) => string | undefined {
  const nameOf = (url: string): string | undefined =>
    URL.canParse(url)
      ? Trace.Handlers.Helpers.getEntityForUrl(url, data.NetworkRequests.entityMappings)?.name
      : undefined;
  const own = nameOf(pageUrl);
  return (url) => {
    const name = own === undefined ? undefined : nameOf(url);
    return name === own ? undefined : name;
  };
}

/** A service worker's own fetch for each request that it passed on to the network. Both are in the trace. */
function passedOn(requests: EngineRequest[]): Map<EngineRequest, EngineRequest> {
  const relayed = new Map<EngineRequest, EngineRequest>();
  const waiting = new Map<string, EngineRequest[]>();
  for (const request of requests) {
    const { url, fromServiceWorker } = request.args.data;
    const open = (waiting.get(url) ?? []).filter(({ ts, dur }) => ts + dur >= request.ts);
    const asked = fromServiceWorker ? undefined : open.shift();
    if (asked) relayed.set(asked, request);
    waiting.set(url, fromServiceWorker ? [...open, request] : open);
  }
  return relayed;
}

export function readRequests(engine: Engine, page: TracedPage, blocking: Set<EngineRequest>): RequestFacts[] {
  const thirdPartyOf = thirdPartyFinder(engine, page.url);
  const documentIds = new Set(page.navigations.map(({ start }) => start.args.data?.navigationId));
  const requests = engine.data.NetworkRequests.byTime.toSorted((a, b) => a.ts - b.ts);
  const relayed = passedOn(requests);
  const byWorker = new Set(relayed.values());
  return requests
    .filter((request) => !byWorker.has(request))
    .filter(({ ts, args }) => ts >= page.ownFromUs || documentIds.has(args.data.requestId))
    .map((request) => {
      const { data } = request.args;
      const { finishTime, waiting, download, isDiskCached, isMemoryCached } = data.syntheticData;
      const resourceType = NAVIGATION_ID.test(data.requestId) ? 'Document' : data.resourceType;
      // Older Chromes report a document's request only once its response is there.
      const startUs =
        data.timing?.requestTime && resourceType === 'Document'
          ? Math.min(request.ts, data.timing.requestTime * 1e6)
          : request.ts;
      const stack = (data.stackTrace ?? []).slice(0, DEEPEST_STACK).map(fromEventFrame);
      return {
        id: data.requestId,
        url: data.url,
        method: data.requestMethod ?? 'GET',
        resourceType,
        mimeType: data.mimeType,
        status: data.statusCode,
        failed: data.failed,
        priority: data.priority,
        protocol: data.protocol,
        startMs: toMs(page, startUs),
        endMs: data.finished ? toMs(page, Math.max(finishTime, startUs)) : undefined,
        waitMs: Math.max(0, waiting / 1000),
        downloadMs: Math.max(0, download / 1000),
        transferBytes: Math.max(0, (relayed.get(request) ?? request).args.data.encodedDataLength ?? 0),
        decodedBytes: data.decodedBodyLength ?? 0,
        fromCache: isDiskCached || isMemoryCached,
        preload: data.isLinkPreload,
        mainFrame: data.frame === engine.context.frameId,
        renderBlocking: blocking.has(request),
        initiatorUrl: data.initiator?.url || stack[0]?.url || undefined,
        stack,
        thirdParty: thirdPartyOf(data.url),
      };
    });
}
