import type * as WebVitals from 'web-vitals/attribution';
import type { Inp, Lcp, Vitals } from '../../../shared/model/audits/vitals.ts';
import type { ElementRef } from '../../../shared/report/element.ts';

/** web-vitals has no way to stop, so it is handed an observer and a listener that can be taken back. */
export type LoadLibrary = (
  observer: typeof PerformanceObserver,
  listen: (type: string, listener: EventListener, options?: boolean | AddEventListenerOptions) => void,
) => typeof WebVitals;

/**
 * Runs in the isolated world, so it uses nothing outside itself. Starts watching the document unless that is
 * already so, and gives the function that reads the values.
 */
export function watchDocument(
  loadLibrary: LoadLibrary,
  describe: (node: Node | null | undefined) => ElementRef | undefined,
  followsInput: (shift: PerformanceEntry) => boolean,
  idleLimitMs: number,
): () => Promise<Vitals> {
  const world: typeof globalThis & { penVitals?: () => Promise<Vitals> } = globalThis;
  if (world.penVitals) return world.penVitals;

  const stop = new AbortController();
  class Observer extends PerformanceObserver {
    override observe(options?: PerformanceObserverInit): void {
      super.observe(options);
      stop.signal.addEventListener('abort', () => this.disconnect());
    }
  }
  // Of the shifts that come in one batch, as buffered ones do, the library counts only the last session window.
  class ShiftByShiftObserver extends Observer {
    constructor(callback: PerformanceObserverCallback) {
      super((list, observer) => {
        const entries = list.getEntries();
        if (entries[0]?.entryType !== 'layout-shift') return callback(list, observer);
        for (const entry of entries) {
          Object.defineProperty(entry, 'hadRecentInput', { value: followsInput(entry), configurable: true });
          callback({ ...list, getEntries: () => [entry] }, observer);
        }
      });
    }
  }
  const library = loadLibrary(ShiftByShiftObserver, (type, listener, options) => {
    const given = typeof options === 'object' ? options : { capture: options };
    addEventListener(type, listener, { ...given, signal: stop.signal });
  });
  const expire = (): void => {
    stop.abort();
    world.penVitals = undefined;
  };
  let expiry = setTimeout(expire, idleLimitMs);

  const seen: Pick<Vitals, 'ttfb' | 'fcp' | 'lcp' | 'cls' | 'inp'> = {};
  const interactionsBeforeWatch = performance.interactionCount ?? 0;
  // The library names a target while it is still in the document, but keeps only a string.
  const generateTarget = (node: Node | null): string | undefined => JSON.stringify(describe(node));
  const target = (text?: string): ElementRef | undefined => {
    if (text) return text.startsWith('{') ? JSON.parse(text) : { label: text };
  };
  const options = () => ({ reportAllChanges: true, generateTarget });

  const readTtfb = (): Vitals['ttfb'] => {
    const [navigation] = performance.getEntriesByType('navigation');
    if (!navigation?.responseStart) return undefined;
    // After 103 Early Hints, `responseStart` is the hints' time, and the page still waits for the server.
    const finalMs = Math.max(
      navigation.responseStart,
      Number(Reflect.get(navigation, 'finalResponseHeadersStart') ?? 0),
    );
    return {
      valueMs: Math.max(finalMs - (navigation.activationStart ?? 0), 0),
      redirectMs: navigation.redirectEnd - navigation.redirectStart,
      dnsMs: navigation.domainLookupEnd - navigation.domainLookupStart,
      connectMs: navigation.connectEnd - navigation.connectStart,
      requestMs: finalMs - navigation.requestStart,
      viaServiceWorker: navigation.workerStart > 0,
      earlyHintsMs: finalMs > navigation.responseStart ? navigation.responseStart : undefined,
    };
  };
  /** The library's phases begin at its own TTFB, so each boundary is moved to no earlier than ours. */
  const lcpPhases = (valueMs: number, from: WebVitals.LCPAttribution): Lcp['phases'] => {
    const ttfbMs = Math.min(valueMs, readTtfb()?.valueMs ?? from.timeToFirstByte);
    const requestedMs = from.timeToFirstByte + from.resourceLoadDelay;
    const [startMs, endMs] = [requestedMs, requestedMs + from.resourceLoadDuration].map((ms) =>
      Math.max(ms, ttfbMs),
    );
    return { ttfbMs, loadDelayMs: startMs - ttfbMs, loadMs: endMs - startMs, renderDelayMs: valueMs - endMs };
  };
  const toLcp = ({ value, attribution: from }: WebVitals.LCPMetricWithAttribution): Lcp => ({
    valueMs: value,
    element: target(from.target),
    url: from.url?.slice(0, 2000),
    lazy: from.lcpEntry?.element?.getAttribute('loading') === 'lazy',
    phases: from.url?.startsWith('http') && !from.lcpResourceEntry ? undefined : lcpPhases(value, from),
  });
  const toInp = ({ value, attribution: from }: WebVitals.INPMetricWithAttribution): Inp => ({
    valueMs: value,
    atMs: from.interactionTime,
    type: from.interactionType,
    element: target(from.interactionTarget),
    phases: {
      inputDelayMs: from.inputDelay,
      processingMs: from.processingDuration,
      presentationMs: from.presentationDelay,
    },
    script: from.longestScript && {
      url: from.longestScript.entry.sourceURL,
      offset: from.longestScript.entry.sourceCharPosition,
      functionName: from.longestScript.entry.sourceFunctionName,
      invoker: from.longestScript.entry.invoker,
      durationMs: from.longestScript.intersectingDuration,
    },
  });

  library.onFCP(({ value }) => Object.assign(seen, { fcp: { valueMs: value } }), options());
  library.onLCP((metric) => Object.assign(seen, { lcp: toLcp(metric) }), options());
  let slowestId = 0;
  const onInteraction = (metric: WebVitals.INPMetricWithAttribution): void => {
    seen.inp = toInp(metric);
    slowestId = metric.entries.at(0)?.interactionId ?? 0;
  };
  library.onINP(onInteraction, { ...options(), durationThreshold: 16 });
  library.onCLS(({ value, entries }) => {
    const largest = entries.toSorted((a, b) => b.value - a.value).slice(0, 10);
    const shifts = largest.map(({ value, startTime, sources }) => ({
      value,
      atMs: startTime,
      element: describe(sources.find((source) => source.node)?.node),
    }));
    seen.cls = { value, shifts };
  }, options());

  const overflowed = new Set<Vitals['overflowed'][number]>();
  const longTasks: { startMs: number; endMs: number }[] = [];
  // Chrome leaves the target out of an event that has no listener, and the library may look at only that one.
  const targets = new Map<number, ElementRef | undefined>();
  const buffers = { cls: 'layout-shift', inp: 'event', tbt: 'longtask' } as const;
  for (const metric of ['cls', 'inp', 'tbt'] as const) {
    new Observer((list, _observer, delivery?: { droppedEntriesCount?: number }) => {
      if (delivery?.droppedEntriesCount) overflowed.add(metric);
      for (const { startTime, duration } of list.getEntriesByType('longtask'))
        longTasks.push({ startMs: startTime, endMs: startTime + duration });
      for (const entry of list.getEntries())
        if (entry instanceof PerformanceEventTiming && entry.interactionId && entry.target)
          targets.set(entry.interactionId, describe(entry.target));
    }).observe({ type: buffers[metric], buffered: true });
  }

  /** Observers are served in turn, so once a new one has had its entry, the others have had theirs. */
  const delivered = (): Promise<void> =>
    new Promise((resolve) => {
      const observer = new PerformanceObserver(() => done());
      const timer = setTimeout(() => done(), 100);
      const done = (): void => {
        observer.disconnect();
        clearTimeout(timer);
        resolve();
      };
      observer.observe({ type: 'navigation', buffered: true });
    });

  const blockingAfter = (fcpMs: number): Vitals['tbt'] => {
    const lengths = longTasks
      .map((task) => task.endMs - Math.max(task.startMs, fcpMs))
      .filter((lengthMs) => lengthMs > 50);
    return { valueMs: lengths.reduce((sum, ms) => sum + ms - 50, 0), longTasks: lengths.length };
  };

  world.penVitals = async () => {
    clearTimeout(expiry);
    expiry = setTimeout(expire, idleLimitMs);
    // Twice, because the library observes shifts only once it has been told of the first paint.
    await delivered();
    await delivered();
    // It works through interactions when the page is idle.
    if (!document.hidden && performance.getEntriesByType('first-input').length > 0)
      await new Promise((resolve) => requestIdleCallback(resolve, { timeout: 1000 }));

    const [navigation] = performance.getEntriesByType('navigation');
    const hiddenEntry = performance.getEntriesByName('hidden', 'visibility-state').at(0);
    return {
      ...seen,
      // The library's own TTFB waits for the load event, which a stuck page never reaches.
      ttfb: readTtfb(),
      inp: seen.inp && { ...seen.inp, element: seen.inp.element ?? targets.get(slowestId) },
      cls: seen.cls ?? (seen.fcp && { value: 0, shifts: [] }),
      tbt: seen.fcp && blockingAfter(seen.fcp.valueMs),
      documentUrl: navigation?.name ?? location.href,
      url: location.href,
      timeOrigin: performance.timeOrigin,
      ageMs: performance.now(),
      loadMs: navigation?.loadEventEnd || undefined,
      interactions: performance.interactionCount ?? (seen.inp ? 1 : 0),
      interactionsBeforeWatch,
      hiddenAtMs: hiddenEntry?.startTime,
      hidden: document.hidden,
      overflowed: [...overflowed],
      frames: window.length,
    };
  };
  return world.penVitals;
}
