import type { LargestPaint, ShiftSuspect } from '../../../shared/model/diagnose/observations.ts';
import type { findRebuiltRows, RebuiltRows } from './rebuilt-list.ts';

export interface Change {
  kind: ShiftSuspect['kind'];
  element: Element;
  atMs: number;
}

export interface DocumentWatch {
  shifts: { atMs: number; value: number; moved?: Node; fromTop: number; downBy: number; changes: Change[] }[];
  largestPaint?: {
    element: Element;
    isImage: boolean;
    changedAtMs?: number;
    madeByScript: boolean;
    animation?: LargestPaint['animation'];
  };
  /** Its area. Unknown where the watch began after the page had loaded. */
  largestPaintPx?: number;
  /** With a few of the nodes that each touched. */
  contentChanges: { atMs: number; nodes: Node[] }[];
  rebuiltLists: (RebuiltRows & { atMs: number })[];
  /** When the page last painted something larger, shifted, or finished a long task. */
  activeAtMs(): number;
  /** Whether a script put the node there, once the parser had finished. */
  isMadeByScript(node: Node): boolean;
  stop(): void;
}

export type WatchedWorld = typeof globalThis & { penDocument?: DocumentWatch };

/**
 * Runs in the isolated world, so it uses nothing outside itself. It only takes notes: reading any geometry
 * here would force the layouts that it is there to observe.
 */
export function watchChanges(findRebuilt: typeof findRebuiltRows): void {
  const RECENT_CHANGES = 300;
  const RECORDS_PER_BATCH = 2000;
  const SUSPECT_WINDOW_MS = 1000;
  const NODES_PER_CHANGE = 10;
  const MOST_NOTES = 500;
  const ANIMATION_EVENTS = ['animationstart', 'animationend'] as const;
  const INVISIBLE = ['script', 'link', 'meta', 'style', 'template', 'noscript', 'head', 'title'];
  const world: WatchedWorld = globalThis;
  if (window !== top || world.penDocument) return;

  let recent: Change[] = [];
  const changedAt = new WeakMap<Node, number[]>();
  const madeByScript = new WeakSet<Node>();
  const animated = new WeakMap<EventTarget, LargestPaint['animation']>();

  const note = (kind: Change['kind'], element: Element | null, atMs: number): boolean => {
    if (!element || INVISIBLE.includes(element.localName)) return false;
    if (recent.at(-1)?.element !== element || recent.at(-1)?.atMs !== atMs)
      recent.push({ kind, element, atMs });
    if (kind !== 'removed') changedAt.set(element, [...(changedAt.get(element) ?? []).slice(-3), atMs]);
    return true;
  };

  /** Says whether the record added content. */
  const take = (
    { type, target, addedNodes, removedNodes, attributeName }: MutationRecord,
    atMs: number,
  ): boolean => {
    const parent = target instanceof Element ? target : target.parentElement;
    if (type === 'characterData') return note('rewritten', parent, atMs);
    if (type === 'attributes') {
      if (attributeName?.startsWith('src')) madeByScript.add(target);
      return note('restyled', parent, atMs) && Boolean(attributeName?.startsWith('src'));
    }
    let added = false;
    for (const node of [...addedNodes].slice(0, RECORDS_PER_BATCH)) {
      madeByScript.add(node);
      added =
        (node instanceof Element ? note('inserted', node, atMs) : note('rewritten', parent, atMs)) || added;
    }
    // Taking away a <style> is how a page that was hidden on purpose is shown.
    if (removedNodes[0] instanceof HTMLStyleElement) note('restyled', document.documentElement, atMs);
    else if (addedNodes.length === 0) note('removed', parent, atMs);
    return added;
  };

  const mutations = new MutationObserver((records) => {
    const atMs = performance.now();
    const added = records.slice(0, RECORDS_PER_BATCH).filter((record) => take(record, atMs));
    const nodes = added.slice(0, NODES_PER_CHANGE).map(({ addedNodes, target }) => addedNodes[0] ?? target);
    if (nodes.length > 0 && watch.contentChanges.length < MOST_NOTES)
      watch.contentChanges.push({ atMs, nodes });
    recent = recent.slice(-RECENT_CHANGES);
    const rebuilt = records.some(({ removedNodes }) => removedNodes.length > 0) && findRebuilt(records);
    if (rebuilt && watch.rebuiltLists.length < MOST_NOTES) watch.rebuiltLists.push({ ...rebuilt, atMs });
  });
  const observeMutations = (): void =>
    mutations.observe(document, {
      subtree: true,
      childList: true,
      characterData: true,
      attributeFilter: ['class', 'style', 'hidden', 'src', 'srcset', 'open', 'height'],
    });

  /** The trace says which of them count. */
  const takeShift = ({ startTime, value, sources }: LayoutShift): void => {
    if (watch.shifts.length >= MOST_NOTES) return;
    const impact = ({ previousRect: from, currentRect: to }: LayoutShiftAttribution): number =>
      from.width * from.height * Math.hypot(to.left - from.left, to.top - from.top);
    const source = sources.toSorted((a, b) => impact(b) - impact(a)).at(0);
    watch.shifts.push({
      atMs: startTime,
      value,
      moved: source?.node ?? undefined,
      fromTop: (source?.previousRect.top ?? 0) + scrollY,
      downBy: source ? source.currentRect.top - source.previousRect.top : 0,
      changes: recent.filter(({ atMs }) => atMs <= startTime && atMs > startTime - SUSPECT_WINDOW_MS),
    });
  };

  /** `animationstart` comes once the delay is over. */
  const takeAnimation = ({ target, animationName }: AnimationEvent): void => {
    if (target) animated.set(target, { name: animationName, atMs: performance.now() });
  };

  const takePaint = ({ element, startTime, url, size }: LargestContentfulPaint): void => {
    watch.largestPaintPx = size;
    const lineage: Element[] = [];
    for (let step = element; step; step = step.parentElement) lineage.push(step);
    const times = lineage.flatMap((step) => changedAt.get(step) ?? []).filter((atMs) => atMs <= startTime);
    watch.largestPaint = element
      ? {
          element,
          isImage: url !== '',
          changedAtMs: times.length > 0 ? Math.max(...times) : undefined,
          madeByScript: lineage.some((step) => madeByScript.has(step)),
          animation: lineage.map((step) => animated.get(step)).find(Boolean),
        }
      : undefined;
  };

  let activeAtMs = 0;
  const takeEntries = (list: PerformanceEntry[]): void => {
    for (const entry of list) {
      activeAtMs = Math.max(activeAtMs, entry.startTime + entry.duration);
      // The entry types of the DOM typings stop short of these two.
      if (entry.entryType === 'layout-shift') takeShift(entry as LayoutShift);
      if (entry.entryType === 'largest-contentful-paint') takePaint(entry as LargestContentfulPaint);
    }
  };
  const entries = new PerformanceObserver((list) => takeEntries(list.getEntries()));
  const watch: DocumentWatch = {
    shifts: [],
    contentChanges: [],
    rebuiltLists: [],
    largestPaintPx: document.readyState === 'loading' ? 0 : undefined,
    activeAtMs() {
      takeEntries(entries.takeRecords());
      return activeAtMs;
    },
    isMadeByScript: (node) => madeByScript.has(node),
    stop() {
      mutations.disconnect();
      entries.disconnect();
      document.removeEventListener('readystatechange', observeMutations);
      for (const type of ANIMATION_EVENTS) removeEventListener(type, takeAnimation, true);
      world.penDocument = undefined;
    },
  };
  world.penDocument = watch;
  for (const type of ANIMATION_EVENTS) addEventListener(type, takeAnimation, true);
  for (const type of ['layout-shift', 'largest-contentful-paint', 'longtask']) entries.observe({ type });
  // The parser's own insertions are no change, and watching them would slow a large document down.
  if (document.readyState === 'loading')
    document.addEventListener('readystatechange', observeMutations, { once: true });
  else observeMutations();
}
