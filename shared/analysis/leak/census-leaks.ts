import { duration } from '../../base/units.ts';
import type { CounterKind, Holder } from '../../model/leak/counters.ts';
import type { CounterTrend } from './counter-trends.ts';
import { type Leak, type LeakKind, siteOf } from './leak.ts';

export type Suspect = CounterTrend & { holder?: Holder };

const isObserver = ({ kind, label }: Suspect): boolean =>
  kind === 'class' && /^(Mutation|Resize|Intersection|Performance|Reporting)Observer$/.test(label);

function leakOf(suspect: Suspect, kind: LeakKind, what: string, more: Partial<Leak> = {}): Leak {
  const { perRound, shape, holder } = suspect;
  const { path, name } = holder ?? {};
  return { kind, what, perRound, certain: shape === 'growing', path, name, sites: [], details: [], ...more };
}

export const listenerLabel = ({ label }: Suspect): string => label.replace('" on ', '" listener on ');

export function timerLeak(timer: Suspect): Leak {
  const delay = duration(timer.delayMs ?? 0);
  return leakOf(timer, 'timer', `${timer.label} of ${delay}`, {
    sites: siteOf('Set', timer.location, 'call-site'),
    details:
      timer.kind === 'timeout'
        ? [`What each holds is freed when it fires, after ${delay}, unless it sets another.`]
        : [],
  });
}

/** Only the outermost of each subtree is wanted, and a hidden one before one that shows. */
function attachedLeak(attached: Suspect[]): Leak[] {
  const parts = ({ label }: Suspect): string[] => label.split(' in ');
  const children = new Set(attached.map((each) => parts(each)[0]));
  const outermost = attached.filter((each) => !children.has(parts(each)[1]));
  const candidates = outermost.length > 0 ? outermost : attached;
  const chosen = candidates.find(({ hidden }) => hidden) ?? candidates[0];
  if (!chosen) return [];
  const detail = chosen.hidden
    ? 'They are not rendered.'
    : 'They are visible, so the steps may add them on purpose.';
  const certain = chosen.shape === 'growing' && Boolean(chosen.hidden);
  return [leakOf(chosen, 'attached-dom', chosen.label, { certain, details: [detail] })];
}

/** Growth that a heap snapshot of the page does not show as such. */
export function documentLeaks(suspects: Suspect[]): Leak[] {
  const workers = suspects.filter(({ kind }) => kind === 'worker');
  return [
    ...workers.map((worker) => leakOf(worker, 'worker', `worker ${worker.label}`)),
    ...attachedLeak(suspects.filter(({ kind }) => kind === 'attached')),
  ];
}

function contentsLeak(suspect: Suspect): Leak {
  const { kind, label, text, holder } = suspect;
  const whose = kind === 'contents' ? { path: holder?.path ?? label, name: label.split('.').at(-1) } : {};
  if (text) return leakOf(suspect, 'string', 'characters', whose);
  const entries = kind === 'contents' ? 'entries' : `${label} entries`;
  return leakOf(suspect, 'collection', holder?.holds ? `${entries} (${holder.holds})` : entries, whose);
}

/** Names the holders among counters that grew. Classes are the last resort: mostly they are what is held. */
export function censusLeaks(suspects: Suspect[]): Leak[] {
  const of = (...kinds: CounterKind[]): Suspect[] => suspects.filter(({ kind }) => kinds.includes(kind));
  const functions = of('function').filter(({ holder }) => holder?.location);
  const functionSites = (role: string) =>
    functions.slice(0, 2).flatMap(({ holder }) => siteOf(role, holder?.location, 'function-start'));
  const stores = of('collection', 'contents').map((suspect) => ({
    ...contentsLeak(suspect),
    sites: suspect.holder?.holds === 'Function' ? functionSites('A function that piles up is defined') : [],
  }));
  const holders = [
    ...of('listener').map((listener) =>
      leakOf(listener, 'listener', listenerLabel(listener), {
        sites: siteOf('Handler defined', listener.location, 'function-start'),
      }),
    ),
    ...of('interval', 'timeout').map(timerLeak),
    ...suspects.filter(isObserver).map((observer) =>
      leakOf(observer, 'observer', observer.label, {
        path: undefined,
        sites: functionSites('A function that piles up is defined'),
      }),
    ),
  ];
  const detached = of('detached').map((tree) => leakOf(tree, 'detached-dom', `detached <${tree.label}>`));
  const isInside = (inner: Leak, outer: Leak): boolean =>
    Boolean(outer.path && inner.path?.startsWith(outer.path));
  const inStores = detached.filter((tree) => stores.some((store) => isInside(tree, store)));
  const named = [
    ...holders,
    ...inStores,
    ...stores.filter((store) => !inStores.some((tree) => isInside(tree, store))),
  ];
  const inDocument = documentLeaks(suspects);
  if (named.some(({ certain }) => certain)) return [...named, ...inDocument];
  // An element that stays brings its own listeners and state.
  if (inDocument.length > 0) return [...named, ...detached.slice(0, 1), ...inDocument];
  return [...named, ...unattributed(detached, functions, of('class'))];
}

function unattributed(detached: Leak[], functions: Suspect[], classes: Suspect[]): Leak[] {
  const best = <Each extends { shape: string }>(list: Each[]) =>
    list.find(({ shape }) => shape === 'growing') ?? list[0];
  const fn = best(functions);
  if (fn) {
    const sites = siteOf('Defined', fn.holder?.location, 'function-start');
    const closure = leakOf(fn, 'closure', `function ${fn.label || '(anonymous)'}`, { sites });
    return [closure, ...detached.slice(0, 1)];
  }
  if (detached.length > 0) return detached;
  const type = best(classes.filter(({ holder }) => holder?.location)) ?? best(classes);
  if (!type) return [];
  const sites = siteOf('Class defined', type.holder?.location, 'function-start');
  // The commonest path of a built-in class is seldom that of its new instances.
  const path = sites.length > 0 || type.label.startsWith('{') ? type.holder?.path : undefined;
  return [leakOf(type, type.label === 'Promise' ? 'promise' : 'retained', type.label, { sites, path })];
}
