import { duration } from '../../base/units.ts';
import type { CounterKind } from '../../model/leak/counters.ts';
import { heapTrend, type Measurements } from './counter-trends.ts';
import type { Leak, LeakKind, Suspect } from './leak.ts';

/** Without a confirmation, code that is still being compiled can add this much a round. */
const SURE_HEAP_BYTES = 200_000;

const RESOURCES: Partial<Record<CounterKind, LeakKind>> = {
  interval: 'timer',
  timeout: 'timer',
  'animation-frame': 'timer',
  observer: 'observer',
  connection: 'resource',
  'blob-url': 'blob-url',
  webgl: 'webgl',
  canvas: 'canvas',
};

function leakOf(suspect: Suspect, kind: LeakKind, what: string, more: Partial<Leak> = {}): Leak {
  const { perRound, shape, path, stack, write = stack && { stack }, bytesEach, location } = suspect;
  return {
    ...{ kind, what, perRound, path, write, counter: suspect },
    certain: shape === 'growing',
    outsideBytesPerRound: bytesEach && Math.round(bytesEach * perRound),
    definitions: [location, write?.value?.callback, suspect.definition].filter((each) => each !== undefined),
    ...more,
  };
}

/** Only the outermost of each subtree is wanted, and a hidden one before one that shows. */
function attachedLeak(attached: Suspect[]): Leak[] {
  const children = new Set(attached.map(({ label }) => label));
  const outermost = attached.filter(({ parent = '' }) => !children.has(parent));
  const candidates = outermost.length > 0 ? outermost : attached;
  const chosen = candidates.find(({ hidden }) => hidden) ?? candidates[0];
  if (!chosen) return [];
  const certain = chosen.shape === 'growing' && Boolean(chosen.hidden);
  return [leakOf(chosen, 'attached-dom', `${chosen.label} in ${chosen.parent}`, { certain })];
}

function storeLeak(suspect: Suspect, suspects: Suspect[]): Leak {
  const { kind, label, text, write } = suspect;
  const path = suspect.path ?? (kind === 'contents' ? label : undefined);
  if (text) return leakOf(suspect, 'string', 'characters', { path });
  const { element, name, dataBytes } = write?.value ?? {};
  if (element && suspects.some((each) => each.kind === 'detached'))
    return leakOf(suspect, 'detached-dom', `detached <${element}>`, { path });
  const entries = kind === 'contents' ? 'entries' : `${label} entries`;
  const what = name ? `${entries} (${name})` : entries;
  return leakOf(suspect, 'collection', what, { path, isData: dataBytes !== undefined });
}

/** The browser says how many workers run. A worker that has ended itself leaves its object behind. */
function workerLeaks(threads: Suspect[], made: Suspect[]): Leak[] {
  if (threads.length === 0) return [];
  const named = threads.length === 1 ? `worker ${threads[0].label}` : 'worker';
  return made.length > 0
    ? made.map((worker) => leakOf(worker, 'worker', named))
    : threads.map((thread) => leakOf(thread, 'worker', `worker ${thread.label}`));
}

/** The holders among the counters that grew. Classes, functions and detached nodes are what is held. */
export function censusLeaks(suspects: Suspect[]): Leak[] {
  const of = (...kinds: CounterKind[]): Suspect[] => suspects.filter(({ kind }) => kinds.includes(kind));
  const resources = suspects.flatMap((suspect) => {
    const { label, delayMs } = suspect;
    const kind = RESOURCES[suspect.kind];
    return kind
      ? leakOf(suspect, kind, delayMs === undefined ? label : `${label} of ${duration(delayMs)}`)
      : [];
  });
  // Listeners are counted by their target's class, so each new socket or worker brings its own.
  const piling = of('connection', 'worker').map(({ label }) => label);
  const listeners = of('listener').filter(({ target = '' }) => !piling.includes(target));
  const rules = of('css-rules');
  // A development build gives each rule an element of its own.
  const attached = of('attached').filter(({ label }) => rules.length === 0 || !/^style\b/.test(label));
  return [
    ...listeners.map((each) => leakOf(each, 'listener', `"${each.event}" listener on ${each.target}`)),
    ...resources,
    ...workerLeaks(of('thread'), of('worker')),
    ...of('worker-heap')
      .filter(({ shape }) => shape === 'growing')
      .map((heap) =>
        leakOf(heap, 'worker-heap', heap.label, {
          perRound: undefined,
          outsideBytesPerRound: Math.round(heap.perRound),
        }),
      ),
    ...rules.map((each) => leakOf(each, 'css-rules', 'CSS rules')),
    ...of('collection', 'contents').map((each) => storeLeak(each, suspects)),
    ...attachedLeak(attached),
  ];
}

/** What piles up, for when no holder was found. `isMine` tells the user's code. */
export function leakWithoutHolder(
  suspects: Suspect[],
  isMine: (suspect: Suspect) => boolean,
): Leak | undefined {
  const rankOf = (suspect: Suspect): number => {
    const { kind, shape, definition, plain } = suspect;
    const telling = kind === 'function' ? 3 : kind === 'detached' ? 2 : definition || !plain ? 1 : 0;
    return Number(shape === 'growing') * 8 + Number(isMine(suspect)) * 4 + telling;
  };
  const piling = suspects
    .filter(({ kind }) => kind === 'function' || kind === 'detached' || kind === 'class')
    .sort((a, b) => rankOf(b) - rankOf(a));
  const [best] = piling;
  if (!best) return undefined;
  const definitions = piling.flatMap(({ definition }) => definition ?? []);
  const unheld = { definitions, write: undefined, counter: undefined };
  if (best.kind === 'detached') return leakOf(best, 'detached-dom', `detached <${best.label}>`, unheld);
  if (best.kind === 'function')
    return leakOf(best, 'closure', `function ${best.label || '(anonymous)'}`, unheld);
  // The commonest path of a built-in class is seldom that of its new instances.
  const path = best.definition || best.plain ? best.path : undefined;
  return leakOf(best, best.label === 'Promise' ? 'promise' : 'retained', best.label, {
    ...unheld,
    path,
    isData: best.plain || best.label === 'Array',
  });
}

/** Strings and buffers in closures show in the size of the heap and nowhere else. */
export function heapLeak({ samples, schedule }: Measurements): Leak[] {
  const { shape, perRound } = heapTrend(samples, schedule);
  // Start-up alone makes the heap grow ever more slowly.
  if (shape !== 'growing') return [];
  const certain = schedule.confirmed || perRound >= SURE_HEAP_BYTES;
  const what = 'most likely text or buffers in a closure, as no count of objects grows';
  return [{ kind: 'retained', what, bytesPerRound: Math.round(perRound), certain, definitions: [] }];
}
