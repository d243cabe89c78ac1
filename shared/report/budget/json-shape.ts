import { clip, count } from '../../base/units.ts';
import { escapeControls } from '../format/escape.ts';

const MAX_CHARS = 500;
const SAMPLED_VALUES = 500;
const MAX_KEYS = 24;
const DEPTHS = [6, 4, 3, 2, 1];

type JsonObject = Record<string, unknown>;

const isObject = (value: unknown): value is JsonObject =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Evenly spread, with the first and the last. */
function sample<T>(values: T[], size = SAMPLED_VALUES): T[] {
  if (values.length <= size) return values;
  return Array.from({ length: size }, (_, i) => values[Math.round((i * (values.length - 1)) / (size - 1))]);
}

function sampleAcross<T>(groups: T[][]): T[] {
  const each = Math.max(2, Math.ceil(SAMPLED_VALUES / groups.length));
  return groups.flatMap((group) => sample(group, each));
}

function describeArrays(arrays: unknown[][], depth: number): string {
  const items = sampleAcross(arrays);
  if (items.length === 0) return '[]';
  const length = arrays.length === 1 ? `${count(arrays[0].length)} × ` : '';
  return `[${length}${depth > 0 ? describe(items, depth - 1) : '…'}]`;
}

function describeObjects(objects: JsonObject[], depth: number): string {
  const keysOfEach = objects.map((object) => Object.keys(object));
  const keys = [...new Set(keysOfEach.flat())];
  if (keys.length === 0) return '{}';
  if (depth === 0) return '{…}';
  if (keys.every((key) => /^\d+$/.test(key))) {
    // jq reads these as .["12"], and .[12] fails: worth saying.
    const values = sampleAcross(objects.map((object) => Object.values(object)));
    return `{${count(keys.length)} numeric keys like "${clip(keys[0], 24)}": ${describe(values, depth - 1)}}`;
  }
  const fields = keys.slice(0, MAX_KEYS).map((key) => {
    const values = objects.flatMap((object) => (Object.hasOwn(object, key) ? [object[key]] : []));
    const name = /^[A-Za-z_]\w{0,39}$/.test(key) ? key : JSON.stringify(clip(key, 40));
    return `${name}${values.length < objects.length ? '?' : ''}: ${describe(values, depth - 1)}`;
  });
  if (keys.length > MAX_KEYS) fields.push(`… ${count(keys.length - MAX_KEYS)} more`);
  return `{${fields.join(', ')}}`;
}

/** The union of the types of values that stand in the same place. */
function describe(values: unknown[], depth: number): string {
  const objects = values.filter(isObject);
  const arrays = values.filter((value) => Array.isArray(value));
  const types = ['string', 'number', 'boolean'].filter((type) => values.some((v) => typeof v === type));
  if (objects.length > 0) types.push(describeObjects(objects, depth));
  if (arrays.length > 0) types.push(describeArrays(arrays, depth));
  if (values.some((value) => value === null || value === undefined)) types.push('null');
  return types.join('|');
}

/** `{users: [5,000 × {id: number, email?: string|null}]}`, from a sample of each long array. */
export function sketchShape(value: unknown, maxChars = MAX_CHARS): string {
  let sketch = '';
  for (const depth of DEPTHS) {
    sketch = describe([value], depth);
    if (sketch.length <= maxChars) break;
  }
  return escapeControls(clip(sketch, maxChars));
}
