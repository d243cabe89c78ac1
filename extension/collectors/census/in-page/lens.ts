export type ObjectKind =
  'array' | 'map' | 'set' | 'plain' | 'instance' | 'function' | 'node' | 'builtin' | 'record';

export interface ObjectClass {
  name: string;
  kind: ObjectKind;
  /** The constructor, when it is the page's own. */
  maker?: object;
}

export type Lens = ReturnType<typeof createLens>;

/**
 * Reads a page's objects without running its code: descriptors in place of getters, the browser's own accessors
 * in place of overrides. `Runtime.queryObjects` returns no proxy, so whatever is in `objects` is safe to read.
 * Runs in the page, so it uses nothing outside itself.
 */
export function createLens(objects: object[]) {
  const { getPrototypeOf, getOwnPropertyDescriptor } = Reflect;
  const own = (object: object, key: string): unknown => getOwnPropertyDescriptor(object, key)?.value;
  const functions = new Set<unknown>();
  for (let index = 0; index < objects.length; index++)
    if (typeof objects[index] === 'function') functions.add(objects[index]);
  const isFunction = (value: unknown): value is object => functions.has(value);
  const sourceOf = (fn: object): string => Reflect.apply(Function.prototype.toString, fn, []);
  const isNative = (fn: object): boolean => sourceOf(fn).endsWith('{ [native code] }');
  const nameOf = (fn: object): string => {
    const name = own(fn, 'name');
    return typeof name === 'string' ? name.slice(0, 80) : '';
  };

  /** The deepest definition on a chain is the browser's. Globals such as `Node` may be the page's own. */
  function intrinsic<Result>(sample: object, key: string): (self: object, ...args: unknown[]) => Result {
    let found: PropertyDescriptor | undefined;
    for (let at: object | null = sample; at; at = getPrototypeOf(at))
      found = getOwnPropertyDescriptor(at, key) ?? found;
    return (self, ...args) => Reflect.apply(found?.get ?? found?.value, self, args);
  }
  const element = document.createElement('div');
  const mapSize = intrinsic<number>(new Map(), 'size');
  const setSize = intrinsic<number>(new Set(), 'size');
  const nodeType = intrinsic<number>(element, 'nodeType');
  const nodeName = intrinsic<string>(element, 'nodeName');
  const attribute = intrinsic<string | null>(element, 'getAttribute');
  const rootOf = intrinsic<object>(element, 'getRootNode');
  const inElement = intrinsic<NodeListOf<Element>>(element, 'querySelectorAll');
  const inFragment = intrinsic<NodeListOf<Element>>(document.createDocumentFragment(), 'querySelectorAll');

  const KINDS = new Map<string, ObjectKind>([
    ['Array', 'array'],
    ['Map', 'map'],
    ['Set', 'set'],
    ['Node', 'node'],
    ['Function', 'function'],
    // The browser keeps these in buffers of its own, which are no leak of the page's.
    ['PerformanceEntry', 'record'],
    ['LayoutShiftAttribution', 'record'],
    ['PerformanceScriptTiming', 'record'],
    ['PerformanceServerTiming', 'record'],
    ['NavigationHistoryEntry', 'record'],
  ]);
  const classes = new Map<object | null, ObjectClass>([[null, { name: 'Object', kind: 'plain' }]]);
  function classOfPrototype(prototype: object | null): ObjectClass {
    const unknown: object[] = [];
    let at = prototype;
    for (; at && !classes.has(at); at = getPrototypeOf(at)) unknown.push(at);
    let result = classes.get(at) ?? { name: 'Object', kind: 'plain' };
    for (const each of unknown.reverse()) {
      const maker = own(each, 'constructor');
      if (isFunction(maker) && getPrototypeOf(each)) {
        const name = nameOf(maker) || '(anonymous class)';
        const general = ['plain', 'instance', 'builtin'].includes(result.kind);
        result = isNative(maker)
          ? { name, kind: KINDS.get(name) ?? (general ? 'builtin' : result.kind) }
          : { name, kind: general ? 'instance' : result.kind, maker };
      }
      classes.set(each, result);
    }
    return result;
  }

  /** Gives nothing for a prototype: `Child.prototype` inherits from `Parent` but is no instance of it. */
  function classOf(object: object): ObjectClass | undefined {
    if (typeof object === 'function') return { name: 'Function', kind: 'function' };
    const maker = own(object, 'constructor');
    if (isFunction(maker) && own(maker, 'prototype') === object) return undefined;
    const found = classOfPrototype(getPrototypeOf(object));
    if (found.kind !== 'plain') return found;
    const keys = Object.keys(object);
    if (keys.length > 40 || /^\d/.test(keys[0] ?? '')) return { name: '{…}', kind: 'plain' };
    const shown = keys.slice(0, 4).map((key) => key.slice(0, 24).replace(/\d{2,}/g, '#'));
    return { name: `{${shown.join(', ')}${keys.length > 4 ? ', …' : ''}}`, kind: 'plain' };
  }

  /** An object that only inherits from a built-in, such as `Object.create(Map.prototype)`, makes its accessors throw. */
  function attempt<Result>(read: () => Result): Result | undefined {
    try {
      return read();
    } catch {
      return undefined;
    }
  }

  function sizeOf(object: object, kind: ObjectKind): number | undefined {
    if (kind === 'array') return Array.isArray(object) ? object.length : undefined;
    if (kind === 'map') return attempt(() => mapSize(object));
    if (kind === 'set') return attempt(() => setSize(object));
    return kind === 'plain' || kind === 'instance' ? Object.keys(object).length : undefined;
  }

  function labelOf(node: object): string {
    const tag = nodeName(node).toLowerCase();
    if (nodeType(node) !== 1) return tag;
    const firstClass = attribute(node, 'class')?.trim().split(/\s+/)[0];
    const id = attribute(node, 'id');
    const detail = firstClass ? `.${firstClass}` : id ? `#${id}` : '';
    return tag + detail.slice(0, 40).replace(/\d+/g, 'N');
  }

  /** The root of the tree that a node is in, if that is in no document. */
  function detachedRootOf(node: object): object | undefined {
    const root = attempt(() => rootOf(node, { composed: true }));
    return root && ![2, 9].includes(nodeType(root)) ? root : undefined;
  }

  function elementsIn(root: object): number {
    if (nodeType(root) === 1) return inElement(root, '*').length + 1;
    return nodeType(root) === 11 ? inFragment(root, '*').length : 0;
  }

  /** Reading an error's stack would run the page's `Error.prepareStackTrace`. */
  function eachProperty(object: object, visit: (key: string, value: unknown) => void): void {
    attempt(() => {
      for (const key of Object.keys(object)) if (key !== 'stack') visit(key, own(object, key));
    });
  }

  const functionKey = (fn: object): string => `${nameOf(fn)}:${sourceOf(fn).length}`;

  return {
    ...{ objects, own, intrinsic, attempt, classOf, sizeOf, eachProperty },
    ...{ isNative, nameOf, sourceOf, functionKey, labelOf, detachedRootOf, elementsIn },
  };
}
