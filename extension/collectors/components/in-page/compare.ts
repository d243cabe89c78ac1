import type { Change } from '../../../../shared/model/components/render-log.ts';

export interface Difference {
  change: Change;
  fields: string[];
  /** The first new function in it. */
  newFunction?: unknown;
}

export type Compare = (before: unknown, after: unknown) => Difference;

/**
 * Runs in the page, so it uses nothing outside itself. Says how two values that are not identical differ. It calls
 * no getter, since form and query libraries take a read for a subscription.
 */
export function compareValues(before: unknown, after: unknown): Difference {
  const MOST_DEPTH = 8;
  const MOST_FIELDS = 3;
  let objectsLeft = 150;
  let newFunction: unknown;
  const fields: Record<Change, string[]> = { changed: [], function: [], equal: [] };
  const read = (object: object, key: string): unknown => Object.getOwnPropertyDescriptor(object, key)?.value;
  const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

  function compareLists(a: unknown[], b: unknown[], depth: number, names?: string[]): Change {
    if (a.length !== b.length) return 'changed';
    let worst: Change = 'equal';
    for (let index = 0; index < a.length; index++) {
      if (Object.is(a[index], b[index])) continue;
      const change = compare(a[index], b[index], depth + 1);
      if (names) fields[change].push(names[index]);
      else if (change === 'changed') return change;
      if (worst !== 'changed' && change !== 'equal') worst = change;
    }
    return worst;
  }

  function compare(a: unknown, b: unknown, depth: number): Change {
    if (typeof a === 'function' && typeof b === 'function') {
      const { toString: textOf } = Function.prototype;
      if (textOf.call(a) !== textOf.call(b)) return 'changed';
      newFunction ??= b;
      return 'function';
    }
    if (!isObject(a) || !isObject(b) || depth > MOST_DEPTH || objectsLeft-- <= 0) return 'changed';
    const prototype = Object.getPrototypeOf(a);
    if (prototype !== Object.getPrototypeOf(b)) return 'changed';
    if (Array.isArray(a) && Array.isArray(b)) return compareLists(a, b, depth);
    if (a instanceof Date && b instanceof Date) return a.getTime() === b.getTime() ? 'equal' : 'changed';
    if ((a instanceof Map && b instanceof Map) || (a instanceof Set && b instanceof Set))
      return compareLists([...a].flat(), [...b].flat(), depth);
    // An instance of a class may keep its content in private fields.
    if (prototype !== null && prototype !== Object.prototype) return 'changed';
    const isElement = Object.hasOwn(b, '$$typeof') || Object.hasOwn(b, '__v_isVNode');
    const keys = isElement ? ['type', 'key', 'props', 'children'] : Object.keys(b);
    if (!isElement && keys.length !== Object.keys(a).length) return 'changed';
    const valuesOf = (object: object): unknown[] => keys.map((key) => read(object, key));
    return compareLists(valuesOf(a), valuesOf(b), depth, depth === 0 && !isElement ? keys : undefined);
  }

  const change = compare(before, after, 0);
  return { change, fields: fields[change].slice(0, MOST_FIELDS), newFunction };
}
