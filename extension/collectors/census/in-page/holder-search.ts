import type { Counter, Holder } from '../../../../shared/model/leak/counters.ts';
import type { Tracked } from './growth-counters.ts';
import type { ObjectReader } from './object-reader.ts';

// Each function here runs in the page, so it uses nothing outside itself.

type Wanted = Pick<Counter, 'kind' | 'key'>;

/** As the inspector gives `[[Scopes]]`: innermost first, each with a copy of its variables. */
type Scopes = ArrayLike<{ description: string; object: object }>;

/** Functions whose scopes are worth reading: one of each source text, first those that add to something. */
export function functionsWithScopes(reader: ObjectReader, limit: number): object[] {
  const bySource = new Map<string, object>();
  reader.eachObject((object, { kind }) => {
    if (kind === 'function' && !reader.isNative(object)) bySource.set(reader.sourceOf(object), object);
  });
  const adds = /\.(push|set|add|unshift|concat)\(|\]\s*=[^=]|\+=/;
  return Array.from(bySource, ([source, fn]) => ({ fn, rank: adds.test(source) ? 0 : 1 }))
    .sort((a, b) => a.rank - b.rank)
    .slice(0, limit)
    .map(({ fn }) => fn);
}

/** Searches breadth first from the globals, the given scopes and the DOM, and gives each counter's commonest path. */
export function searchHolders(
  reader: ObjectReader,
  tracked: Tracked,
  wanted: Wanted[],
  ...scopes: Scopes[]
): Holder[] {
  const MAX_OBJECTS = 3_000_000;
  const MAX_PATH_LENGTH = 160;
  if (reader.objects.length > MAX_OBJECTS) return wanted.map(() => ({}));
  const unvisited = new Set<unknown>(reader.objects);
  const tallies = new Map(wanted.map(({ kind, key }) => [kind + key, new Map<string, number>()]));
  const queue: { object: object; path: string }[] = [];
  const tally = (counter: string, path: string): void => {
    const paths = tallies.get(counter);
    paths?.set(path, (paths.get(path) ?? 0) + 1);
  };
  const seenBare = new Set<unknown>();
  const isNewBare = (value: unknown): boolean =>
    typeof value === 'object' &&
    value !== null &&
    !seenBare.has(value) &&
    reader.attempt(() => Reflect.getPrototypeOf(value)) === null &&
    Boolean(seenBare.add(value));
  const isUnvisited = (value: unknown): value is object => unvisited.delete(value) || isNewBare(value);
  const reach = (value: unknown, from: string, step: string): void => {
    if (!isUnvisited(value)) return;
    // A linked list or a tree repeats its last step.
    const path = from.endsWith(step) || from.length > MAX_PATH_LENGTH ? from : from + step;
    queue.push({ object: value, path });
  };

  function visit({ object, path }: (typeof queue)[number]): void {
    const type =
      object === globalThis ? { name: 'window', kind: 'plain', key: undefined } : reader.classOf(object);
    if (!type) return;
    if (type.kind === 'map')
      Map.prototype.forEach.call(object, (value, key) => {
        reach(key, path, ' → Map key');
        reach(value, path, ' → Map entry');
      });
    if (type.kind === 'set')
      Set.prototype.forEach.call(object, (value) => reach(value, path, ' → Set entry'));
    if (type.kind !== 'builtin')
      reader.eachProperty(object, (key, value) => {
        const generated = type.name === '{…}' || /^\d|\d{2,}|[^\w$]/.test(key);
        reach(value, path, generated ? '[…]' : `.${key}`);
        tally(`contents${type.key ?? type.name}.${key}`, `${path}.${key}`);
      });
    const root = type.kind === 'node' && reader.detachedRootOf(object);
    if (root) tally(`detached${reader.labelOf(root)}`, path);
    if (type.kind === 'function') tally(`function${reader.functionKey(object)}`, path);
    tally(`class${type.key ?? type.name}`, path);
    const index = tracked.indexOf?.get(object);
    if (index !== undefined) tally(`collectionc${index}`, path);
  }

  let next = 0;
  const drain = (): void => {
    while (next < queue.length) reader.attempt(() => visit(queue[next++]));
  };
  unvisited.delete(globalThis);
  queue.push({ object: globalThis, path: 'window' });
  for (const list of scopes)
    for (const { description, object } of Array.from(list)) {
      if (description === 'Global') continue;
      const scope = /^(Script|Module)/.test(description) ? 'top-level' : 'closure';
      reader.eachProperty(object, (key, value) => reach(value, '', `${scope} variable ${key}`));
    }
  drain();
  // Frameworks keep their state on the elements that they render.
  for (const element of reader.elementsBelow(document)) reach(element, '', `<${reader.labelOf(element)}>`);
  drain();
  return wanted.map(({ kind, key }) => {
    const [commonest] = Array.from(tallies.get(kind + key) ?? []).sort((a, b) => b[1] - a[1]);
    return { path: commonest?.[0] };
  });
}
