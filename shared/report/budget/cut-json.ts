import { plural } from '../../base/units.ts';
import { escapeControls } from '../format/escape.ts';
import { largestAccepted, shorten } from './shorten.ts';
import { type Size, sizeWithin } from './size.ts';

/** How much of each kind of value survives. All four grow together, with one level of detail. */
interface Allowance {
  items: number;
  keys: number;
  chars: number;
  depth: number;
}

/** Below this level, depth and keys grow but arrays keep one item: the shape matters more than the sample. */
const SHAPE_LEVELS = 8;
const MAX_DEPTH = 100;

function allowanceAt(level: number): Allowance {
  return {
    items: level === 0 ? 0 : Math.max(1, level - SHAPE_LEVELS + 1),
    keys: level * 3,
    chars: level * 10,
    depth: Math.min(level, MAX_DEPTH),
  };
}

/** Gives nothing once the text passes `maxChars`, so the cost does not depend on the value's size. */
function write(
  root: unknown,
  allowance: Allowance,
  maxChars: number,
  keysOf: (value: object) => string[],
): string | undefined {
  let text = '';
  const visit = (value: unknown, depth: number): void => {
    if (typeof value !== 'object' || value === null) {
      text += JSON.stringify(typeof value === 'string' ? shorten(value, allowance.chars) : value) ?? 'null';
      return;
    }
    const keys = Array.isArray(value) ? undefined : keysOf(value);
    const length = keys?.length ?? Reflect.get(value, 'length');
    const kept = depth >= allowance.depth ? 0 : Math.min(length, keys ? allowance.keys : allowance.items);
    text += keys ? '{' : '[';
    for (let i = 0; i < kept && text.length <= maxChars; i++) {
      if (i > 0) text += ',';
      if (keys) text += `${JSON.stringify(shorten(keys[i], Math.max(allowance.chars, 100)))}:`;
      visit(Reflect.get(value, keys ? keys[i] : i), depth + 1);
    }
    if (kept < length) {
      const rest = plural(length - kept, `${kept > 0 ? 'more ' : ''}${keys ? 'key' : 'item'}`);
      text += `${kept > 0 ? ',' : ''}${keys ? `"…":"${rest}"` : `"… ${rest}"`}`;
    }
    text += keys ? '}' : ']';
  };
  visit(root, 0);
  return text.length > maxChars ? undefined : escapeControls(text);
}

/**
 * One line of valid JSON of the same shape, with a marker wherever something is missing.
 * When not even the markers fit, it gives them all the same: the caller checks.
 */
export function cutJson(value: unknown, room: Size): string {
  const keysByObject = new Map<object, string[]>();
  const keysOf = (object: object): string[] => {
    const keys =
      keysByObject.get(object) ?? Object.keys(object).filter((k) => Reflect.get(object, k) !== undefined);
    keysByObject.set(object, keys);
    return keys;
  };
  const fitsAt = (level: number): boolean => {
    const text = write(value, allowanceAt(level), room.bytes, keysOf);
    return text !== undefined && sizeWithin([text], room) !== undefined;
  };
  const level = largestAccepted(Math.ceil(room.bytes / 2), fitsAt) ?? 0;
  return write(value, allowanceAt(level), Infinity, keysOf) ?? 'null';
}

/** The whole value on one line. What is nested too deeply for `JSON.stringify` is marked as cut. */
export function stringify(value: unknown): string {
  try {
    return JSON.stringify(value) ?? 'null';
  } catch {
    const all = { items: Infinity, keys: Infinity, chars: Infinity, depth: MAX_DEPTH };
    return write(value, all, Infinity, Object.keys) ?? 'null';
  }
}
