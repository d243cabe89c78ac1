import type { Counter } from '../../../../shared/model/leak/counters.ts';
import type { ObjectClass, ObjectReader } from './object-reader.ts';

// Each function here runs in the page, so it uses nothing outside itself.

/** Holds the page's collections weakly, and never grows, so that it is not seen as growth itself. */
export interface Tracked {
  indexOf?: WeakMap<object, number>;
  firstSizes: Uint32Array;
  /** The counters of the first sample. */
  first?: Map<string, number>;
  /** Named by GROWN_COLLECTIONS. This and `subjects` are emptied before each collection of garbage. */
  penGrownCollections?: Record<string, object>;
  /** By counter that has grown: its collection or function, its class and one instance, or the objects that have its property. */
  subjects?: Map<string, object[]>;
  /** Objects on which the page has called a method such as `destroy`. */
  tornDown?: WeakSet<object>;
}

/** Gives the counters of objects that differ from the first call, with the difference as their value. */
export function countGrowth(reader: ObjectReader, tracked: Tracked): Counter[] {
  const MIN_TEXT_LENGTH = 100;
  const MAX_TRACKED = 60_000;
  const MAX_OWNERS = 300;
  const counters = new Map<string, Counter>();
  const subjects = new Map<string, object[]>();
  const grown: Record<string, object> = Object.create(null);
  const roots = new Set<object>();
  const sizes = new Map<unknown, number>();
  const owners = new Map<object, ObjectClass>().set(globalThis, { name: 'window', kind: 'plain' });
  const collections: { object: object; size: number; rank: number }[] = [];

  function add(counter: Counter, subject?: object): Counter {
    const id = counter.kind + counter.key;
    const known = counters.get(id);
    if (known) known.value += counter.value;
    else counters.set(id, counter);
    const list = subjects.get(id) ?? subjects.set(id, Array.of<object>()).get(id);
    if (subject && list && list.length < (counter.kind === 'contents' ? MAX_OWNERS : 1)) list.push(subject);
    return known ?? counter;
  }

  function holdsCallbacks(object: object, kind: string): boolean {
    let newest: unknown = Array.isArray(object) ? reader.own(object, String(object.length - 1)) : undefined;
    if (kind === 'set') newest = Array.from(Set.prototype.values.call(object)).at(-1);
    if (kind === 'map') newest = Array.from(Map.prototype.values.call(object)).at(-1);
    return typeof newest === 'function';
  }

  reader.eachObject((object, type) => {
    const { name, kind, maker, key: classKey = name } = type;
    if (kind === 'record') return;
    const root = kind === 'node' && reader.detachedRootOf(object);
    if (root) roots.add(root);
    if (kind === 'function')
      add({ kind, key: reader.functionKey(object), label: reader.nameOf(object), value: 1 }, object);
    else if (kind !== 'node') {
      const counter = add(
        { kind: 'class', key: classKey, label: name, value: 1, plain: kind === 'plain' },
        maker,
      );
      if (maker && counter.value === 1) subjects.get(`class${classKey}`)?.push(object);
      if (tracked.tornDown?.has(object)) counter.tornDown = (counter.tornDown ?? 0) + 1;
    }
    const isRecord = kind === 'plain' || kind === 'instance';
    if (isRecord && name !== '{…}') owners.set(object, type);
    const size = reader.sizeOf(object, kind);
    if (!size) return;
    if (kind !== 'instance') sizes.set(object, size);
    if (!tracked.indexOf) collections.push({ object, size, rank: isRecord ? size / 50 : size });
    const index = tracked.indexOf?.get(object);
    if (index === undefined || size <= tracked.firstSizes[index]) return;
    const [key, label, value] = [
      `c${index}`,
      kind === 'plain' ? 'Object' : name,
      size - tracked.firstSizes[index],
    ];
    add({ kind: 'collection', key, label, value, callbacks: holdsCallbacks(object, kind) }, object);
    grown[key] = object;
  });

  /** The query misses objects without a prototype. Asking a proxy for its prototype is all the page code that runs. */
  const bareSizeOf = (held: unknown): number | undefined =>
    typeof held === 'object' && held && !owners.has(held)
      ? reader.attempt(() =>
          Reflect.getPrototypeOf(held) || ArrayBuffer.isView(held) ? 0 : Object.keys(held).length,
        )
      : undefined;

  for (const [object, { name, key: owner = name }] of owners)
    reader.eachProperty(object, (property, held) => {
      const text = typeof held === 'string' && held.length >= MIN_TEXT_LENGTH;
      const value = text ? held.length : (sizes.get(held) ?? bareSizeOf(held));
      if (!value) return;
      const [key, label] = [`${owner}.${property}`, `${name}.${property}`];
      const counter = add({ kind: 'contents', key, label, owner, property, text, value }, object);
      const collection = typeof held === 'object' && held && `c${tracked.indexOf?.get(held)}`;
      if (collection && grown[collection])
        counter.collections = [collection].concat(counter.collections ?? []);
    });
  for (const root of roots) {
    const label = reader.labelOf(root);
    add({ kind: 'detached', key: label, label, value: 1 });
  }

  if (!tracked.first) {
    if (collections.length > MAX_TRACKED) collections.sort((a, b) => b.rank - a.rank).length = MAX_TRACKED;
    tracked.indexOf = new WeakMap();
    tracked.firstSizes = new Uint32Array(collections.length);
    collections.forEach(({ object, size }, index) => {
      tracked.indexOf?.set(object, index);
      tracked.firstSizes[index] = size;
    });
    tracked.first = new Map();
    for (const [id, { value }] of counters) tracked.first.set(id, value);
  }
  for (const [id, counter] of counters) {
    counter.value -= tracked.first.get(id) ?? 0;
    if (counter.value <= 0) subjects.delete(id);
  }
  tracked.penGrownCollections = grown;
  tracked.subjects = subjects;
  return Array.from(counters.values()).filter(({ value }) => value !== 0);
}

/** Each entry of a WeakMap adds two long names to a heap snapshot. */
export function narrowTracked(tracked: Tracked): void {
  const { indexOf, penGrownCollections = {} } = tracked;
  tracked.indexOf = new WeakMap();
  for (const object of Object.values(penGrownCollections))
    tracked.indexOf.set(object, indexOf?.get(object) ?? 0);
}

/** Elements in the document and its open shadow trees, by what they are and where. */
export function countAttached(reader: ObjectReader): Counter[] {
  const sample = reader.element;
  const parentOf = reader.intrinsic<object>(sample, 'parentNode');
  const shadowOf = reader.intrinsic<ShadowRoot | null>(sample, 'shadowRoot');
  const isVisible = reader.intrinsic<boolean>(sample, 'checkVisibility');
  const textOf = reader.intrinsic<string>(sample, 'textContent');
  const childCountOf = reader.intrinsic<number>(sample, 'childElementCount');
  const heightOf = reader.intrinsic<number>(sample, 'offsetHeight');
  const groups = new Map<string, { newest: Element; label: string; parent: string; value: number }>();
  const trees = new Set<object>().add(document);
  for (const tree of trees)
    for (const element of reader.elementsBelow(tree)) {
      const [label, parent] = [reader.labelOf(element), reader.labelOf(parentOf(element))];
      const key = `${label} in ${parent}`;
      groups.set(key, { newest: element, label, parent, value: (groups.get(key)?.value ?? 0) + 1 });
      const shadow = shadowOf(element);
      if (shadow) trees.add(shadow);
    }
  const isEmpty = (element: Element): boolean =>
    childCountOf(element) === 0 && textOf(element) === '' && reader.attempt(() => heightOf(element)) === 0;
  return Array.from(groups, ([key, { newest, ...group }]) => {
    const hidden = !isVisible(newest, { visibilityProperty: true, opacityProperty: true }) || isEmpty(newest);
    return { kind: 'attached', key, ...group, hidden };
  });
}

/** The rules of the style sheets that the page may read, which are all that it can add to. */
export function countRules(reader: ObjectReader): Counter[] {
  const sheets = Array.from(document.styleSheets).concat(document.adoptedStyleSheets);
  const value = sheets.reduce((sum, sheet) => sum + (reader.attempt(() => sheet.cssRules.length) ?? 0), 0);
  return [{ kind: 'css-rules', key: '', label: 'CSS rule', value }];
}

/** Event targets that are not in the DOM tree, a few of each class. */
export function otherEventTargets(reader: ObjectReader): object[] {
  const MAX_TARGETS = 400;
  const MAX_OF_A_CLASS = 120;
  const taken = new Map<string, number>();
  const targets = Array.of<object>(globalThis);
  const inherits = Object.prototype.isPrototypeOf.bind(EventTarget.prototype);
  for (let index = 0; index < reader.objects.length && targets.length <= MAX_TARGETS; index++) {
    const object = reader.objects[index];
    const found = reader.attempt(() => (inherits(object) ? reader.classOf(object) : undefined));
    if (!found || ['node', 'record'].includes(found.kind) || found.name === 'Window') continue;
    const count = taken.get(found.name) ?? 0;
    taken.set(found.name, count + 1);
    if (count < MAX_OF_A_CLASS) targets.push(object);
  }
  return targets;
}
