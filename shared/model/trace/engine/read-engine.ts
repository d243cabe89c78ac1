import * as Trace from '@paulirish/trace_engine';
import { messageOf } from '../../../base/pen-error.ts';
import { elementFromTrace } from '../element-label.ts';
import type { Gathered } from '../gather.ts';
import type { InsightName, Lcp, ResourceFacts, ShiftCulprit, TraceSummary } from '../summary.ts';
import type { TracedPage } from '../traced-page.ts';
import { type InteractionFacts, readInteractions } from './interactions.ts';
import { type RequestFacts, readRequests, thirdPartyFinder } from './requests.ts';
import { RESOURCE_INSIGHTS } from './resource-insights.ts';
import { type Engine, runEngine } from './run-engine.ts';

const { Models } = Trace.Insights;

/** All that PEN takes from DevTools' engine. */
export interface EngineFacts {
  resources: ResourceFacts;
  requests: RequestFacts[];
  interactions: InteractionFacts[];
  ttfbMs?: number;
  lcp: Pick<Lcp, 'phases' | 'discovery'>;
  /** By the time of the shift, in microseconds. */
  culprits: Map<number, ShiftCulprit[]>;
  thirdPartyOf(url: string): string | undefined;
  gaps: TraceSummary['gaps'];
}

const OTHER_INSIGHTS: InsightName[] = [
  'lcp',
  'lcp-discovery',
  'layout-shift',
  'slow-interaction',
  'render-blocking',
  'request-chain',
  'slow-resource',
  'third-party',
];

/** One insight that throws does not take the others with it, and is recorded as failed. */
export async function readEngine(trace: Gathered, page: TracedPage): Promise<EngineFacts> {
  const facts: EngineFacts = {
    resources: { fonts: [], shortCached: [], legacyScripts: [], http1Urls: [] },
    requests: [],
    interactions: [],
    lcp: {},
    culprits: new Map(),
    thirdPartyOf: () => undefined,
    gaps: {},
  };
  const fail = (names: InsightName[], error: unknown): undefined => {
    for (const name of names) facts.gaps[name] = { state: 'failed', reason: messageOf(error).slice(0, 120) };
  };
  const attempt = <Result>(names: InsightName[], read: () => Result): Result | undefined => {
    try {
      return read();
    } catch (error) {
      return fail(names, error);
    }
  };
  if (page.frames.length === 0) {
    for (const [name] of RESOURCE_INSIGHTS)
      facts.gaps[name] = { state: 'not measured', reason: 'it is not of a page' };
    return facts;
  }
  const everyInsight = [...OTHER_INSIGHTS, ...RESOURCE_INSIGHTS.map(([name]) => name)];
  const engine = await runEngine(trace, page).catch((error) => fail(everyInsight, error));
  if (!engine) return facts;

  for (const [name, read] of RESOURCE_INSIGHTS) {
    const reading = attempt([name], () => read(engine));
    if (typeof reading === 'string') facts.gaps[name] = { state: 'not measured', reason: reading };
    else Object.assign(facts.resources, reading);
  }
  const blocking = attempt(['render-blocking'], () =>
    Models.RenderBlocking.generateInsight(engine.data, engine.context),
  );
  const marked = engine.data.NetworkRequests.byTime.some(
    ({ rawSourceEvent }) => rawSourceEvent.args.data.renderBlocking,
  );
  if (blocking?.warnings?.length || (blocking && !marked && engine.data.NetworkRequests.byTime.length > 1))
    facts.gaps['render-blocking'] = {
      state: 'not measured',
      reason: 'the trace has no first paint, or does not mark what blocks it',
    };
  const requests = attempt(['render-blocking', 'request-chain', 'slow-resource', 'third-party'], () =>
    readRequests(engine, page, new Set(blocking?.renderBlockingRequests)),
  );
  return {
    ...facts,
    requests: requests ?? [],
    interactions: attempt(['slow-interaction'], () => readInteractions(engine, page)) ?? [],
    ttfbMs: attempt(['document-latency'], () => readTtfb(engine)),
    lcp: {
      phases: attempt(['lcp'], () => readLcpPhases(engine)),
      discovery: attempt(['lcp-discovery'], () => readLcpDiscovery(engine)),
    },
    culprits: attempt(['layout-shift'], () => readCulprits(engine)) ?? facts.culprits,
    thirdPartyOf: thirdPartyFinder(engine, page.url),
  };
}

/** Until the headers of the response itself. The engine stops at a 103 Early Hints, which hides a slow server. */
function readTtfb({ data, context }: Engine): number | undefined {
  const request = 'navigationId' in context ? data.NetworkRequests.byId.get(context.navigationId) : undefined;
  const { timing, protocol } = request?.args.data ?? {};
  const firstByteUs =
    protocol === 'file' ? request?.ts : timing && timing.requestTime * 1e6 + timing.receiveHeadersEnd * 1000;
  return firstByteUs ? Math.max(0, firstByteUs - context.bounds.min) / 1000 : undefined;
}

/** The engine throws for a page that has not painted. */
function hasPainted({ data, context }: Engine): boolean {
  return Boolean(
    context.navigation &&
      data.PageLoadMetrics.metricScoresByFrameId.get(context.frameId)?.has(context.navigation),
  );
}

function readLcpPhases(engine: Engine): Lcp['phases'] {
  if (!hasPainted(engine)) return undefined;
  const { subparts, lcpEvent, lcpRequest } = Models.LCPBreakdown.generateInsight(engine.data, engine.context);
  // Without its request, the time that an image took to load would pass for render delay.
  if (!subparts || !lcpEvent || (lcpEvent.args.data?.type === 'image' && !lcpRequest)) return undefined;
  // An early hint starts before the first byte, and a progressive image paints before its last.
  const between = (fromUs: number, us: number = fromUs): number =>
    Math.min(Math.max(fromUs, us), lcpEvent.ts);
  const firstByteUs = between(subparts.ttfb.min, subparts.ttfb.min + (readTtfb(engine) ?? 0) * 1000);
  const requestUs = between(firstByteUs, subparts.loadDuration?.min);
  const loadedUs = between(requestUs, subparts.loadDuration?.max);
  return {
    ttfbMs: (firstByteUs - subparts.ttfb.min) / 1000,
    loadDelayMs: (requestUs - firstByteUs) / 1000,
    loadMs: (loadedUs - requestUs) / 1000,
    renderDelayMs: (lcpEvent.ts - loadedUs) / 1000,
  };
}

function readLcpDiscovery(engine: Engine): Lcp['discovery'] {
  if (!hasPainted(engine)) return undefined;
  const { checklist } = Models.LCPDiscovery.generateInsight(engine.data, engine.context);
  return (
    checklist && {
      inHtml: checklist.requestDiscoverable.value,
      lazy: !checklist.eagerlyLoaded.value,
      highPriority: checklist.priorityHinted.value,
    }
  );
}

function readCulprits({ data, context }: Engine): Map<number, ShiftCulprit[]> {
  const { shifts } = Models.CLSCulprits.generateInsight(data, context);
  return new Map(
    [...shifts].map(([shift, causes]) => [
      shift.ts,
      [
        ...causes.unsizedImages.map(
          ({ backendNodeId, paintImageEvent: { args } }): ShiftCulprit => ({
            kind: 'unsized image',
            url: args.data.url,
            element: elementFromTrace(args.data.nodeName, backendNodeId),
          }),
        ),
        ...causes.webFonts.map(({ args }): ShiftCulprit => ({ kind: 'web font', url: args.data.url })),
        ...causes.iframes.map(({ url }): ShiftCulprit => ({ kind: 'injected iframe', url })),
        ...causes.nonCompositedAnimations.map((): ShiftCulprit => ({ kind: 'animation' })),
      ],
    ]),
  );
}
