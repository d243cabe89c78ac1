import type { Counter, Holder } from '../../../../shared/model/leak/counters.ts';
import type { Tracked } from './growth-counters.ts';
import type { Lens } from './lens.ts';

// Each function here runs in the page, so it uses nothing outside itself.

type Wanted = Pick<Counter, 'kind' | 'key'>;

/** As the inspector gives `[[Scopes]]`: innermost first, each with a copy of its variables. */
type Scopes = ArrayLike<{ description: string; object: object }>;

/** Functions whose scopes are worth reading: one of each source text, first those that add to something. */
export function functionsWithScopes(lens: Lens, limit: number): object[] {
  const bySource = new Map<string, object>();
  for (const object of lens.objects)
    if (typeof object === 'function' && !lens.isNative(object)) bySource.set(lens.sourceOf(object), object);
  const adds = /\.(push|set|add|unshift|concat)\(|\]\s*=[^=]|\+=/;
  return Array.from(bySource, ([source, fn]) => ({ fn, rank: adds.test(source) ? 0 : 1 }))
    .sort((a, b) => a.rank - b.rank)
    .slice(0, limit)
    .map(({ fn }) => fn);
}

/** For each counter, the function that it counts or the constructor of its class. */
export function definitionsOf(lens: Lens, wanted: Wanted[]): (object | null)[] {
  const found = new Map<string, object | undefined>();
  for (const object of lens.objects) {
    const type = lens.classOf(object);
    if (type?.kind === 'function') found.set(`function${lens.functionKey(object)}`, object);
    else if (type?.maker) found.set(`class${type.name}`, type.maker);
  }
  return wanted.map(({ kind, key }) => found.get(kind + key) ?? null);
}

/** Searches breadth first from the globals, the given scopes and the DOM, and gives each counter's commonest path. */
export function searchHolders(lens: Lens, tracked: Tracked, wanted: Wanted[], ...scopes: Scopes[]): Holder[] {
  const MAX_OBJECTS = 3_000_000;
  const MAX_PATH_LENGTH = 160;
  if (lens.objects.length > MAX_OBJECTS) return wanted.map(() => ({}));
  const unvisited = new Set<unknown>(lens.objects);
  const tallies = new Map(
    wanted.map(({ kind, key }) => [kind + key, new Map<string, Holder & { n: number }>()]),
  );
  const queue: { object: object; path: string; name?: string }[] = [];
  const tally = (counter: string, holder: Holder): void => {
    const paths = tallies.get(counter);
    const path = holder.path ?? '';
    paths?.set(path, { ...holder, n: (paths.get(path)?.n ?? 0) + 1 });
  };
  const isUnvisited = (value: unknown): value is object => unvisited.delete(value);
  const reach = (value: unknown, from: string, step: string, name?: string): void => {
    if (!isUnvisited(value)) return;
    // A linked list or a tree repeats its last step.
    const path = from.endsWith(step) || from.length > MAX_PATH_LENGTH ? from : from + step;
    queue.push({ object: value, path, name });
  };
  const known = new Set<unknown>(lens.objects);
  const isKnown = (value: unknown): value is object => known.has(value);
  const describe = (value: unknown): string | undefined =>
    isKnown(value) ? lens.classOf(value)?.name : typeof value === 'object' ? undefined : typeof value;

  function visit({ object, path, name }: (typeof queue)[number]): void {
    const type = object === globalThis ? { name: 'window', kind: 'plain' } : lens.classOf(object);
    if (!type) return;
    let newest: unknown;
    const entry = (value: unknown, step: string): void => {
      newest = value;
      reach(value, path, step, name);
    };
    if (type.kind === 'map')
      lens.attempt(() =>
        Map.prototype.forEach.call(object, (value, key) => {
          entry(key, ' → Map key');
          entry(value, ' → Map entry');
        }),
      );
    if (type.kind === 'set')
      lens.attempt(() => Set.prototype.forEach.call(object, (value) => entry(value, ' → Set entry')));
    if (type.kind !== 'builtin')
      lens.eachProperty(object, (key, value) => {
        const generated = type.name === '{…}' || /^\d|\d{2,}|[^\w$]/.test(key);
        if (generated) entry(value, '[…]');
        else reach(value, path, `.${key}`, key);
        newest = value;
        tally(`contents${type.name}.${key}`, { path: `${path}.${key}`, name: key });
      });
    const root = type.kind === 'node' && lens.detachedRootOf(object);
    if (root) tally(`detached${lens.labelOf(root)}`, { path, name });
    if (type.kind === 'function') tally(`function${lens.functionKey(object)}`, { path, name });
    tally(`class${type.name}`, { path, name });
    const index = tracked.indexOf.get(object);
    if (index !== undefined) tally(`collectionc${index}`, { path, name, holds: describe(newest) });
  }

  let next = 0;
  const drain = (): void => {
    while (next < queue.length) visit(queue[next++]);
  };
  unvisited.delete(globalThis);
  queue.push({ object: globalThis, path: 'window' });
  for (const list of scopes)
    for (const { description, object } of Array.from(list)) {
      if (description === 'Global') continue;
      const scope = /^(Script|Module)/.test(description) ? 'top-level' : 'closure';
      lens.eachProperty(object, (key, value) => reach(value, '', `${scope} variable ${key}`, key));
    }
  drain();
  // Frameworks keep their state on the elements that they render.
  for (const element of document.querySelectorAll('*')) reach(element, '', `<${lens.labelOf(element)}>`);
  drain();
  return wanted.map(({ kind, key }) => {
    const [commonest] = [...(tallies.get(kind + key)?.values() ?? [])].sort((a, b) => b.n - a.n);
    return commonest ? { path: commonest.path, name: commonest.name, holds: commonest.holds } : {};
  });
}
