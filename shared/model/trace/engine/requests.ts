import { describeHeaders, toPhases } from '../../network/from-cdp.ts';
import type { Blocking } from '../../network/request.ts';
import { thirdPartyOf } from '../../owners/third-party.ts';
import { fromEventFrame } from '../slices.ts';
import type { TraceRequest } from '../summary.ts';
import { type TracedPage, toMs } from '../traced-page.ts';
import type { Engine, EngineRequest } from './run-engine.ts';

export type RequestFacts = Omit<TraceRequest, 'initiator'>;

const DEEPEST_STACK = 30;
/** Older Chromes give no resource type, but a document's request has the ID of its navigation. */
const NAVIGATION_ID = /^[0-9A-F]{32}$/;

const BLOCKING: Record<string, Blocking | undefined> = {
  blocking: 'head',
  in_body_parser_blocking: 'body',
  potentially_blocking: 'potentially',
  non_blocking: 'no',
  dynamically_injected_non_blocking: 'no',
};
/** One set of headers arrives within less than this. */
const EARLY_HINTS_GAP_MS = 20;

function readTiming(request: EngineRequest, startUs: number): Pick<TraceRequest, 'phases' | 'earlyHintsMs'> {
  const { timing, finished, syntheticData } = request.args.data;
  // A hit in the memory cache repeats the timing of the request that filled it.
  if (!timing || syntheticData.isMemoryCached) return {};
  const { receiveHeadersEnd, receiveHeadersStart = receiveHeadersEnd, sendEnd } = timing;
  const hasHints = receiveHeadersStart > 0 && receiveHeadersEnd - receiveHeadersStart > EARLY_HINTS_GAP_MS;
  return {
    phases: toPhases(timing, startUs / 1e6, finished ? syntheticData.finishTime / 1e6 : undefined),
    earlyHintsMs: hasHints ? receiveHeadersStart - sendEnd : undefined,
  };
}

function readWorker(request: EngineRequest, fetched?: EngineRequest): TraceRequest['worker'] {
  const { fromServiceWorker = false, timing } = request.args.data;
  if (!fromServiceWorker && !((timing?.workerStart ?? -1) >= 0)) return undefined;
  return {
    answered: fromServiceWorker,
    fetchWaitMs: fetched && fetched.args.data.syntheticData.waiting / 1000,
  };
}

export function thirdPartyFinder({ data }: Engine, pageUrl = ''): (url: string) => string | undefined {
  const site = { pageUrl, requests: data.NetworkRequests.byTime.map(({ args }) => args.data) };
  return (url) => thirdPartyOf(site, url);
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
  const partyOf = thirdPartyFinder(engine, page.url);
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
      const { encodedDataLength } = (relayed.get(request) ?? request).args.data;
      const fromCache = isDiskCached || isMemoryCached;
      const headers = data.responseHeaders?.map(({ name, value }) => [name, value]);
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
        ...readTiming(
          request,
          data.redirects.length > 0 && data.timing ? data.timing.requestTime * 1e6 : startUs,
        ),
        sentAtMs: toMs(page, request.ts),
        redirects: data.redirects.map(({ url, ts, dur }) => ({
          url,
          startMs: toMs(page, ts),
          durationMs: dur / 1000,
        })),
        worker: readWorker(request, relayed.get(request)),
        // The engine gives 0 where the trace gives nothing.
        transferBytes:
          encodedDataLength > 0 ? encodedDataLength : fromCache || data.fromServiceWorker ? 0 : undefined,
        decodedBytes: data.decodedBodyLength || undefined,
        ...(headers && describeHeaders(Object.fromEntries(headers))),
        fromCache,
        preload: data.isLinkPreload,
        mainFrame: data.frame === engine.context.frameId,
        renderBlocking: blocking.has(request),
        blocking: BLOCKING[request.rawSourceEvent.args.data.renderBlocking ?? ''],
        initiatorType: data.initiator?.type,
        initiatorUrl: data.initiator?.url || stack[0]?.url || undefined,
        stack,
        thirdParty: partyOf(data.url),
      };
    });
}
