import type { StoredValue } from '../../../../shared/model/leak/counters.ts';
import type { Hooks } from './hooks.ts';
import type { ObjectReader } from './object-reader.ts';

export type WriteLog = ReturnType<typeof createWriteLog>;

/** One statement's addition to what a counter counts. */
export interface Addition {
  /** Whether it is still there. */
  stays(): boolean;
  value?: unknown;
  key?: unknown;
  /** Of the components that rendered it, innermost first. */
  components?: object[];
}

/** An observation whose functions are indexes into `functions()`, as only the inspector can locate them. */
export interface RawObservation {
  stack?: string;
  value?: Omit<StoredValue, 'callback'>;
  callback?: number;
  components?: number[];
  varying?: string[];
  definition?: number;
  teardown?: string;
}

/** What the last rounds add to each counter, and by which stack. Runs in the page, so it uses nothing outside itself. */
export function createWriteLog(reader: ObjectReader, hooks: Hooks, size: number) {
  const MAX_STACKS = 20_000;
  const MAX_OF_A_COUNTER = 2000;
  const MAX_DATA_VALUES = 200;
  const TEARDOWNS = [
    'destroy',
    'dispose',
    'unsubscribe',
    'disconnect',
    'terminate',
    'unmount',
    'teardown',
    'kill',
    'stop',
    'close',
    'cancel',
    'remove',
  ];
  const added = Array.from({ length: size }, () => new Map<Addition, string>());
  const observations = Array.from({ length: size }, (): RawObservation => ({}));
  const functions: object[] = [];
  let stacks = 0;
  let isPaused = false;

  const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;
  const indexOf = (fn: object): number => functions.push(fn) - 1;

  function add(counter: number, addition: Addition): void {
    if (isPaused || added[counter].size >= MAX_OF_A_COUNTER || ++stacks > MAX_STACKS) return;
    added[counter].set(addition, hooks.stack());
  }

  function teardownOf(object: object): string | undefined {
    const chain: object[] = [];
    for (let at: object | null = object; at && chain.length < 20; at = Reflect.getPrototypeOf(at))
      chain.push(at);
    return TEARDOWNS.find((name) => chain.some((each) => typeof reader.own(each, name) === 'function'));
  }

  /** Gives nothing if there is a function, an element or an instance among the values, or very many of them. */
  function dataBytesOf(roots: unknown[]): number | undefined {
    const values = new Set(roots);
    let bytes = 0;
    for (const value of values) {
      if (typeof value === 'function' || values.size > MAX_DATA_VALUES) return undefined;
      bytes += 8 + (typeof value === 'string' ? value.length : 0);
      if (!isObject(value)) continue;
      if (!['plain', 'array'].includes(reader.classOf(value)?.kind ?? '')) return undefined;
      reader.eachProperty(value, (_key, held) => values.add(held));
    }
    return bytes;
  }

  function describe({ value, key }: Addition): Pick<RawObservation, 'value' | 'callback'> {
    const subject = typeof key === 'function' ? key : value;
    let callback: object | undefined = typeof subject === 'function' ? subject : undefined;
    const type = isObject(subject) ? reader.classOf(subject) : undefined;
    if (isObject(subject) && type && !['node', 'builtin'].includes(type.kind))
      reader.eachProperty(subject, (_key, held) => {
        if (typeof held === 'function') callback ??= held;
      });
    const name =
      type?.name ?? (typeof subject === 'function' ? 'function' : subject === null ? 'null' : typeof subject);
    const element = isObject(subject) && type?.kind === 'node' ? reader.labelOf(subject) : undefined;
    const teardown = isObject(subject) && !element ? teardownOf(subject) : undefined;
    return {
      value: {
        name,
        classKey: type?.key,
        element,
        teardown,
        isCallback: Boolean(callback),
        dataBytes: dataBytesOf([value, key]),
      },
      callback: callback && indexOf(callback),
    };
  }

  /** For each counter, the stack that added the most of what is still there. */
  function read(): RawObservation[] {
    return observations.map((observation, counter) => {
      const byStack = new Map<string, { count: number; addition: Addition }>();
      for (const [addition, stack] of added[counter])
        if (reader.attempt(addition.stays))
          byStack.set(stack, { count: (byStack.get(stack)?.count ?? 0) + 1, addition });
      const [most] = Array.from(byStack).sort(([, a], [, b]) => b.count - a.count);
      if (!most) return observation;
      const [stack, { addition }] = most;
      const components = addition.components?.map(indexOf);
      return {
        stack,
        components,
        ...('value' in addition && reader.attempt(() => describe(addition))),
        ...observation,
      };
    });
  }

  const pause = (): void => {
    isPaused = true;
  };
  return { hooks, observations, add, indexOf, teardownOf, pause, read, functions: () => functions };
}
