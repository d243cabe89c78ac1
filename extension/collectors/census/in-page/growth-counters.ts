import type { Counter } from '../../../../shared/model/leak/counters.ts';
import type { Lens } from './lens.ts';

// Each function here runs in the page, so it uses nothing outside itself.

/** Holds the page's collections weakly, and never grows, so that it is not seen as growth itself. */
export interface Tracked {
  indexOf: WeakMap<object, number>;
  firstSizes: Float64Array;
  /** Named by GROWN_COLLECTIONS. Emptied before each collection of garbage. */
  penGrownCollections?: Record<string, object>;
}

/** Notes the size of every collection that is not empty; of the largest, where there are very many. */
export function trackCollections(lens: Lens, tracked: Tracked): void {
  const MAX_TRACKED = 60_000;
  const found: { object: object; size: number; rank: number }[] = [];
  for (const object of lens.objects) {
    const kind = lens.classOf(object)?.kind;
    const size = kind && lens.sizeOf(object, kind);
    if (size) found.push({ object, size, rank: kind === 'plain' || kind === 'instance' ? size / 50 : size });
  }
  if (found.length > MAX_TRACKED) found.sort((a, b) => b.rank - a.rank).length = MAX_TRACKED;
  tracked.indexOf = new WeakMap(found.map(({ object }, index) => [object, index]));
  tracked.firstSizes = Float64Array.from(found, ({ size }) => size);
}

export function countGrowth(lens: Lens, tracked: Tracked): Counter[] {
  const MIN_TEXT_LENGTH = 100;
  const counters = new Map<string, Counter>();
  const add = (counter: Counter): void => {
    const known = counters.get(counter.kind + counter.key);
    if (known) known.value += counter.value;
    else counters.set(counter.kind + counter.key, counter);
  };
  const grown: Record<string, object> = Object.create(null);
  const roots = new Set<object>();
  const untracked = new Map<unknown, number>();
  const owners: [object, string][] = [[globalThis, 'window']];
  for (const object of lens.objects) {
    const found = lens.classOf(object);
    if (!found || found.kind === 'record') continue;
    const { name, kind } = found;
    if (kind === 'node') {
      const root = lens.detachedRootOf(object);
      if (root) roots.add(root);
    } else if (kind === 'function') {
      add({ kind, key: lens.functionKey(object), label: lens.nameOf(object), value: 1 });
    } else add({ kind: 'class', key: name, label: name, value: 1 });
    if (kind === 'plain' || kind === 'instance') owners.push([object, name]);
    const size = lens.sizeOf(object, kind);
    const index = tracked.indexOf.get(object);
    if (size === undefined) continue;
    if (index === undefined) untracked.set(object, size);
    else if (size > tracked.firstSizes[index]) {
      const label = kind === 'plain' ? 'Object' : name;
      add({ kind: 'collection', key: `c${index}`, label, value: size - tracked.firstSizes[index] });
      grown[`c${index}`] = object;
    }
  }
  for (const [object, owner] of owners)
    lens.eachProperty(object, (property, held) => {
      const text = typeof held === 'string' && held.length >= MIN_TEXT_LENGTH;
      const value = text ? held.length : untracked.get(held);
      const key = `${owner}.${property}`;
      if (value && owner !== '{…}') add({ kind: 'contents', key, label: key, owner, text, value });
    });
  for (const root of roots) {
    const label = lens.labelOf(root);
    add({ kind: 'detached', key: label, label, value: 1 });
  }
  tracked.penGrownCollections = grown;
  return [...counters.values()];
}

/** Elements in the document and its open shadow trees, by what they are and where. */
export function countAttached(lens: Lens): Counter[] {
  const sample = document.createElement('div');
  const parentOf = lens.intrinsic<object>(sample, 'parentNode');
  const shadowOf = lens.intrinsic<ShadowRoot | null>(sample, 'shadowRoot');
  const isVisible = lens.intrinsic<boolean>(sample, 'checkVisibility');
  const textOf = lens.intrinsic<string>(sample, 'textContent');
  const childCountOf = lens.intrinsic<number>(sample, 'childElementCount');
  const heightOf = lens.intrinsic<number>(sample, 'offsetHeight');
  const groups = new Map<string, { newest: Element; value: number }>();
  const trees: ParentNode[] = [document];
  for (const tree of trees)
    for (const element of tree.querySelectorAll('*')) {
      const key = `${lens.labelOf(element)} in ${lens.labelOf(parentOf(element))}`;
      groups.set(key, { newest: element, value: (groups.get(key)?.value ?? 0) + 1 });
      const shadow = shadowOf(element);
      if (shadow) trees.push(shadow);
    }
  const isEmpty = (element: Element): boolean =>
    childCountOf(element) === 0 && textOf(element) === '' && lens.attempt(() => heightOf(element)) === 0;
  return Array.from(groups, ([key, { newest, value }]) => {
    const hidden = !isVisible(newest, { visibilityProperty: true, opacityProperty: true }) || isEmpty(newest);
    return { kind: 'attached', key, label: key, value, hidden };
  });
}

/** Event targets that are not in the DOM tree, a few of each class. */
export function otherEventTargets(lens: Lens): object[] {
  const MAX_TARGETS = 400;
  const MAX_OF_A_CLASS = 120;
  const taken = new Map<string, number>();
  const targets: object[] = [];
  const inherits = Object.prototype.isPrototypeOf.bind(EventTarget.prototype);
  for (const object of lens.objects) {
    const found = inherits(object) && object !== globalThis ? lens.classOf(object) : undefined;
    if (!found || ['node', 'record'].includes(found.kind) || found.name === 'Window') continue;
    const count = taken.get(found.name) ?? 0;
    taken.set(found.name, count + 1);
    if (count < MAX_OF_A_CLASS) targets.push(object);
  }
  return [globalThis, ...targets.slice(0, MAX_TARGETS)];
}
