export type ObjectKind =
  'array' | 'map' | 'set' | 'plain' | 'instance' | 'function' | 'node' | 'builtin' | 'record';

export interface ObjectClass {
  name: string;
  kind: ObjectKind;
  /** The constructor, when it is the page's own. */
  maker?: object;
  /** With a maker: tells apart the classes that a minifier, or a factory of classes, gave one name. */
  key?: string;
}

export type ObjectReader = ReturnType<typeof createObjectReader>;

/**
 * Reads a page's objects without running its code: descriptors in place of getters, the browser's own accessors
 * in place of overrides. `Runtime.queryObjects` returns no proxy, so whatever is in `objects` is safe to read.
 * When `objects` is empty, it reads any value that it is given.
 * Runs in the page, so it uses nothing outside itself.
 */
export function createObjectReader(objects: object[]) {
  const MAX_PROTOTYPES = 1000;
  const { getPrototypeOf, getOwnPropertyDescriptor } = Reflect;
  /**
   * The query also gives object literals that are not finished, such as `{ a: await b }`. Their unset fields hold a
   * marker of V8's, and looking that up in a Map or a Set crashes the tab. So only values of a known type get past here.
   */
  function own(object: object, key: string): unknown {
    const value = getOwnPropertyDescriptor(object, key)?.value;
    const isValue =
      typeof value === 'object' ||
      typeof value === 'function' ||
      typeof value === 'string' ||
      typeof value === 'number';
    return isValue ? value : undefined;
  }
  const functions = new Set<unknown>();
  for (let index = 0; index < objects.length; index++)
    if (typeof objects[index] === 'function') functions.add(objects[index]);
  const isFunction = (value: unknown): value is object =>
    objects.length > 0 ? functions.has(value) : typeof value === 'function';
  const sourceOf = (fn: object): string => Reflect.apply(Function.prototype.toString, fn, []);
  const isNative = (fn: object): boolean => sourceOf(fn).endsWith('{ [native code] }');
  const nameOf = (fn: object): string => {
    const name = own(fn, 'name');
    return typeof name === 'string' ? name.slice(0, 80) : '';
  };

  const functionKey = (fn: object): string => `${nameOf(fn)}:${sourceOf(fn).length}`;

  /** The deepest definition on a chain is the browser's. Globals such as `Node` may be the page's own. */
  function intrinsic<Result>(sample: object, key: string): (self: object, ...args: unknown[]) => Result {
    let found: PropertyDescriptor | undefined;
    for (let at: object | null = sample; at; at = getPrototypeOf(at))
      found = getOwnPropertyDescriptor(at, key) ?? found;
    return (self, ...args) => Reflect.apply(found?.get ?? found?.value, self, args);
  }
  const element = intrinsic<Element>(document, 'createElement')(document, 'div');
  const fragment = intrinsic<object>(document, 'createDocumentFragment')(document);
  const mapSize = intrinsic<number>(new Map(), 'size');
  const setSize = intrinsic<number>(new Set(), 'size');
  const nodeType = intrinsic<number>(element, 'nodeType');
  const nodeName = intrinsic<string>(element, 'nodeName');
  const attribute = intrinsic<string | null>(element, 'getAttribute');
  const rootOf = intrinsic<object>(element, 'getRootNode');
  const inElement = intrinsic<NodeListOf<Element>>(element, 'querySelectorAll');
  const inFragment = intrinsic<NodeListOf<Element>>(fragment, 'querySelectorAll');
  const inDocument = intrinsic<NodeListOf<Element>>(document, 'querySelectorAll');

  const KINDS = new Map<string, ObjectKind>([
    ['Array', 'array'],
    ['Map', 'map'],
    ['Set', 'set'],
    ['Node', 'node'],
    // The browser keeps these in buffers of its own, which are no leak of the page's.
    ['PerformanceEntry', 'record'],
    ['LayoutShiftAttribution', 'record'],
    ['PerformanceScriptTiming', 'record'],
    ['PerformanceServerTiming', 'record'],
    ['NavigationHistoryEntry', 'record'],
  ]);
  const classes = new Map<object | null, ObjectClass>([[null, { name: 'Object', kind: 'plain' }]]);
  function classOfPrototype(prototype: object | null): ObjectClass {
    const known = classes.get(prototype);
    if (known) return known;
    const unknown: object[] = [];
    let at = prototype;
    // A proxy can make the chain endless.
    for (; at && !classes.has(at) && unknown.length < MAX_PROTOTYPES; at = getPrototypeOf(at))
      unknown.push(at);
    let result = classes.get(at) ?? { name: 'Object', kind: 'plain' };
    for (const each of unknown.reverse()) {
      const maker = own(each, 'constructor');
      if (isFunction(maker) && getPrototypeOf(each)) {
        const name = nameOf(maker) || '(anonymous class)';
        const general = ['plain', 'instance', 'builtin'].includes(result.kind);
        result = isNative(maker)
          ? { name, kind: KINDS.get(name) ?? (general ? 'builtin' : result.kind) }
          : {
              name,
              kind: general ? 'instance' : result.kind,
              maker,
              key: `${functionKey(maker)}:${Reflect.ownKeys(each).length}`,
            };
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
    // Listing the keys of a large buffer would take all of the tab's memory.
    if (ArrayBuffer.isView(object)) return { ...found, kind: 'builtin' };
    if (found.kind !== 'plain') return found;
    if (Array.isArray(object)) return { name: 'Array', kind: 'array' };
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

  /** An object that cannot be read is left out. Throws only if that is so of most, when no count would be true. */
  function eachObject(visit: (object: object, type: ObjectClass) => void): void {
    let failures = 0;
    for (let index = 0; index < objects.length; index++)
      try {
        const type = classOf(objects[index]);
        if (type) visit(objects[index], type);
      } catch (error) {
        if (++failures * 2 > objects.length) throw error;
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

  function elementsBelow(root: object): Element[] {
    const query = { 1: inElement, 9: inDocument, 11: inFragment }[nodeType(root)];
    return Array.from(query?.(root, '*') ?? []);
  }

  const elementsIn = (root: object): number => elementsBelow(root).length + Number(nodeType(root) === 1);

  /** Reading an error's stack would run the page's `Error.prepareStackTrace`. */
  function eachProperty(object: object, visit: (key: string, value: unknown) => void): void {
    attempt(() => {
      if (ArrayBuffer.isView(object)) return;
      for (const key of Object.keys(object)) if (key !== 'stack') visit(key, own(object, key));
    });
  }

  return {
    ...{ objects, element, own, intrinsic, attempt, classOf, sizeOf, eachObject, eachProperty },
    ...{ isNative, nameOf, sourceOf, functionKey, labelOf, detachedRootOf, elementsBelow, elementsIn },
  };
}
