/** The globals that PEN's scripts in the page take from `nativeBuiltIns`. */
export const BUILT_INS = [
  'Array',
  'ArrayBuffer',
  'Function',
  'JSON',
  'Map',
  'Object',
  'Proxy',
  'Reflect',
  'Set',
  'WeakMap',
  'WeakRef',
  'WeakSet',
];

/**
 * Gives the page's global object if its built-ins are the browser's own, and else copies of those of a frame that
 * is in the document for a moment. Runs in the page, so it uses nothing outside itself.
 */
export function nativeBuiltIns(names: string[]): object {
  function areUnpatched(): boolean {
    const { apply, get, ownKeys, getOwnPropertyDescriptor } = globalThis.Reflect;
    const sourceOf = (fn: unknown): string => apply(globalThis.Function.prototype.toString, fn, []);
    const isNative = (value: unknown): boolean =>
      typeof value !== 'function' || sourceOf(value).includes('[native code]');
    // Error reporters wrap toString, and do no harm.
    const hasOnlyNatives = (owner: object): boolean =>
      ownKeys(owner).every(
        (key) => key === 'toString' || isNative(getOwnPropertyDescriptor(owner, key)?.value),
      );
    const isUnpatched = (builtIn: { prototype?: object }): boolean =>
      isNative(builtIn) && hasOnlyNatives(builtIn) && hasOnlyNatives(builtIn.prototype ?? {});
    return !isNative(isNative) && names.every((name) => isUnpatched(get(globalThis, name)));
  }
  try {
    if (areUnpatched()) return globalThis;
  } catch {
    // One of them is missing, or throws.
  }
  function borrow(): object {
    const frame = document.createElement('iframe');
    try {
      document.documentElement.appendChild(frame);
      const realm: typeof globalThis = frame.contentWindow?.window ?? globalThis;
      const copies = realm.Object.create(null);
      for (let index = 0; index < names.length; index++)
        copies[names[index]] = realm.Reflect.get(realm, names[index]);
      return copies;
    } finally {
      frame.remove();
    }
  }
  try {
    return borrow();
  } catch {
    // A sandboxed page cannot reach its own frames.
    return globalThis;
  }
}
