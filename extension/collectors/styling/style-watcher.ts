import type { Animation, Styling, WideChange } from '../../../shared/model/styling/styling.ts';

/** `element` is an index into `StyleWatch.elements`, and `stack` is V8's text. */
type Watched<Note> = Omit<Note, 'element' | 'stack'> & { element: number; stack?: string };

export interface StyleWatch {
  elements: Element[];
  read(): { animations: Watched<Animation>[]; changes: Watched<WideChange>[] } & Pick<Styling, 'insertions'>;
  stop(): void;
}

/**
 * Runs in the page's own world, the only place from which the script behind a change can be seen, and uses nothing
 * outside itself. Chrome's invalidation tracking would tell as much, but takes a stack for every node that changes.
 * This takes one only when a script reaches for one of the few elements that hold much of the page.
 */
export function watchStyling(key: string): void {
  const MOST_NOTES = 2000;
  const MOST_ANIMATIONS = 40;
  const MOST_HOLDERS = 16;
  const RECORDS_PER_BATCH = 200;
  const STYLES_PER_BATCH = 20;
  const MANY_ELEMENTS = 50;
  const HOLDER_SHARE = 0.2;
  const STACK_FRAMES = 40;
  const WAYS_TO_RESTYLE =
    'style classList className dataset dir inert setAttribute removeAttribute toggleAttribute';
  const WAYS_TO_INSERT = 'append appendChild insertBefore removeChild';
  if (window !== top || Symbol.for(key) in window) return;

  const now = performance.now.bind(performance);
  const elements: Element[] = [];
  const animations: Watched<Animation>[] = [];
  const changes: (Omit<Watched<WideChange>, 'stack'> & { error?: Error })[] = [];
  const insertions: Styling['insertions'] = [];
  const undo: (() => void)[] = [];
  const holders = new Set<Element>();
  const written = new Map<
    Element,
    { style: string; byProperty: Map<string, { startMs: number; endMs: number; writes: number }> }
  >();
  let reach: { element: Element; atMs: number; error: Error } | undefined;
  let watching = true;

  const indexOf = (element: Element): number =>
    elements.includes(element) ? elements.indexOf(element) : elements.push(element) - 1;
  const sizeOf = (element: Element): number => element.getElementsByTagName('*').length;

  const takeStack = (): Error => {
    const limit = Reflect.get(Error, 'stackTraceLimit');
    Reflect.set(Error, 'stackTraceLimit', STACK_FRAMES);
    const error = new Error();
    Reflect.set(Error, 'stackTraceLimit', limit);
    return error;
  };

  const parse = (style: string | null): Map<string, string> =>
    new Map(
      [...(style ?? '').matchAll(/(?:^|;)\s*([\w-]+)\s*:\s*([^;]*)/g)].map(([, name, value]) => [
        name,
        value,
      ]),
    );

  const differences = (before: string | null, after: string | null): [string, string | undefined][] => {
    const [from, to] = [parse(before), parse(after)];
    const names = [...new Set([...from.keys(), ...to.keys()])];
    return names.filter((name) => from.get(name) !== to.get(name)).map((name) => [name, to.get(name)]);
  };

  const noteChange = (element: Element, kind: WideChange['kind'], name: string, value?: string): void => {
    if (changes.length >= MOST_NOTES) return;
    const { atMs = now(), error } = reach?.element === element ? reach : {};
    changes.push({
      atMs,
      error,
      kind,
      name,
      value: value?.slice(0, 60),
      element: indexOf(element),
      descendants: 0,
    });
  };

  const takeHolderChanges = (records: MutationRecord[]): void => {
    for (const [index, { target, attributeName: name, oldValue }] of records.entries()) {
      if (!(target instanceof Element) || !name) continue;
      const next = records
        .slice(index + 1, index + RECORDS_PER_BATCH)
        .find((later) => later.target === target && later.attributeName === name);
      const value = next ? next.oldValue : target.getAttribute(name);
      if (value === oldValue) continue;
      const [before, after] = [oldValue, value].map((list) => list?.split(/\s+/) ?? []);
      const toggled = [...after, ...before].filter((word) => before.includes(word) !== after.includes(word));
      if (name === 'style')
        for (const [property, to] of differences(oldValue, value))
          noteChange(target, 'property', property, to);
      else
        noteChange(
          target,
          'attribute',
          name,
          name === 'class' ? toggled.join(' ').trim() : (value ?? undefined),
        );
    }
  };

  const noteWrites = (element: Element, atMs: number): void => {
    const style = element.getAttribute('style') ?? '';
    const known = written.get(element);
    if (!known)
      return void (written.size < MOST_NOTES && written.set(element, { style, byProperty: new Map() }));
    for (const [property] of differences(known.style, style)) {
      const { startMs = atMs, writes = 0 } = known.byProperty.get(property) ?? {};
      known.byProperty.set(property, { startMs, endMs: atMs, writes: writes + 1 });
    }
    known.style = style;
  };

  const takePageChanges = (records: MutationRecord[]): void => {
    const atMs = now();
    const restyled = new Set<Element>();
    let inserted = 0;
    for (const { type, target, addedNodes, removedNodes } of records.slice(0, RECORDS_PER_BATCH)) {
      if (!(target instanceof Element)) continue;
      if (type === 'attributes') {
        if (restyled.size < STYLES_PER_BATCH) restyled.add(target);
        continue;
      }
      const first = addedNodes[0] ?? removedNodes[0];
      if (first instanceof HTMLStyleElement) noteChange(target, 'stylesheet', 'style', addedNodes[0] && '');
      else if (first instanceof Element) inserted += addedNodes.length * (1 + sizeOf(first));
    }
    inserted *= Math.max(1, records.length / RECORDS_PER_BATCH);
    if (inserted >= MANY_ELEMENTS && insertions.length < MOST_NOTES)
      insertions.push({ atMs, elements: inserted });
    for (const element of restyled) noteWrites(element, atMs);
  };

  /** What was queued before a script reached for an element is the doing of whoever reached for one before. */
  const flush = (ofHolders: MutationRecord[] = [], ofPage: MutationRecord[] = []): void => {
    takeHolderChanges([...ofHolders, ...holderObserver.takeRecords()]);
    takePageChanges([...ofPage, ...pageObserver.takeRecords()]);
    reach = undefined;
  };
  const holderObserver = new MutationObserver((records) => flush(records));
  const pageObserver = new MutationObserver((records) => flush([], records));

  // Changing it brings a flush when the script ends, so that a reach which changed nothing is not given a later
  // script's change. `queueMicrotask` would do, but zone.js patches it and would check the whole app again.
  const bell = new Text();
  holderObserver.observe(bell, { characterData: true });

  /** An accessor on the element itself leaves all other elements, and the call that follows, as they were. */
  const noticeReach = (element: Element, name: string): void => {
    if (Object.hasOwn(element, name)) return;
    const inherited = Object.getPrototypeOf(element);
    const note = (): void => {
      if (!watching || changes.length >= MOST_NOTES) return;
      flush();
      reach = { element, atMs: now(), error: takeStack() };
      bell.data = '';
    };
    const get = (): unknown => {
      note();
      return Reflect.get(inherited, name, element);
    };
    const set = (value: unknown): void => {
      note();
      if (!Reflect.set(inherited, name, value, element))
        Object.defineProperty(element, name, { value, writable: true, configurable: true, enumerable: true });
    };
    Object.defineProperty(element, name, { get, set, configurable: true });
    undo.push(
      () =>
        Object.getOwnPropertyDescriptor(element, name)?.get === get && Reflect.deleteProperty(element, name),
    );
  };

  const noteAnimation = (animation: globalThis.Animation, stack?: string): void => {
    const { effect, playState, playbackRate } = animation;
    if (!(effect instanceof KeyframeEffect) || !effect.target || playState !== 'running') return;
    const properties = [...new Set(effect.getKeyframes().flatMap(Object.keys))]
      .filter(
        (name) =>
          !/^(?:offset|computedOffset|easing|composite|transform|translate|rotate|scale|opacity)$/.test(name),
      )
      .map((name) => name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`));
    if (properties.length === 0 || animations.length >= MOST_ANIMATIONS) return;
    const { endTime, localTime } = effect.getComputedTiming();
    const leftMs = (Number(endTime) - Number(localTime)) / Math.abs(playbackRate);
    const name = animation instanceof CSSAnimation ? animation.animationName : undefined;
    animations.push({
      kind: name ? 'keyframes' : animation instanceof CSSTransition ? 'transition' : 'web-animation',
      name,
      properties,
      element: indexOf(effect.target),
      startMs: now(),
      endMs: now() + (leftMs < Infinity ? leftMs : Number.MAX_SAFE_INTEGER),
      stack,
    });
  };

  const start = (): void => {
    const least = sizeOf(document.documentElement) * HOLDER_SHARE;
    holders.add(document.documentElement);
    for (const holder of holders)
      for (const child of holder.children)
        if (
          holders.size < MOST_HOLDERS &&
          child !== document.head &&
          (child === document.body ||
            (holder === document.body && child.id) ||
            (child.firstElementChild && sizeOf(child) >= least))
        )
          holders.add(child);
    for (const holder of holders) {
      holderObserver.observe(holder, { attributeOldValue: true });
      for (const name of WAYS_TO_RESTYLE.split(' ')) noticeReach(holder, name);
    }
    if (document.head) for (const name of WAYS_TO_INSERT.split(' ')) noticeReach(document.head, name);
    pageObserver.observe(document, { subtree: true, childList: true, attributeFilter: ['style'] });
  };

  const { animate } = Element.prototype;
  const watchedAnimate = new Proxy(animate, {
    apply(target, self, args) {
      const animation = Reflect.apply(target, self, args);
      if (watching && animations.length < MOST_ANIMATIONS) noteAnimation(animation, takeStack().stack);
      return animation;
    },
  });
  Element.prototype.animate = watchedAnimate;

  const watch: StyleWatch = {
    elements,
    read() {
      flush();
      const scripted = [...written]
        .flatMap(([target, { byProperty }]) =>
          [...byProperty].map(([property, times]) => ({ target, property, ...times })),
        )
        .sort((a, b) => b.writes - a.writes)
        .slice(0, MOST_ANIMATIONS)
        .map(({ target, property, ...times }) => ({
          kind: 'inline-style' as const,
          properties: [property],
          element: indexOf(target),
          ...times,
        }));
      const sizes = elements.map(sizeOf);
      return {
        animations: [...animations, ...scripted],
        changes: changes.map(({ error, ...change }) => ({
          ...change,
          descendants: sizes[change.element],
          stack: error?.stack,
        })),
        insertions,
      };
    },
    stop() {
      watching = false;
      holderObserver.disconnect();
      pageObserver.disconnect();
      document.removeEventListener('readystatechange', start);
      for (const step of undo) step();
      if (Element.prototype.animate === watchedAnimate) Element.prototype.animate = animate;
      Reflect.deleteProperty(window, Symbol.for(key));
    },
  };
  Object.defineProperty(window, Symbol.for(key), { value: watch, configurable: true });
  // The parser's own insertions are no change, and watching them would slow a large document down.
  if (document.readyState === 'loading') document.addEventListener('readystatechange', start, { once: true });
  else {
    start();
    for (const animation of document.getAnimations()) noteAnimation(animation);
  }
}
