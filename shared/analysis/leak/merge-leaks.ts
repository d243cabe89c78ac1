import type { CodeLocation } from '../../report/location.ts';
import { censusLeaks, documentLeaks, listenerLabel, timerLeak } from './census-leaks.ts';
import type { CounterTrend } from './counter-trends.ts';
import { type Leak, type LeakKind, siteOf } from './leak.ts';
import type { SnapshotLeak } from './snapshots/describe-leak.ts';

const DEFINED: Partial<Record<LeakKind, string>> = {
  listener: 'Handler defined',
  timer: 'Callback defined',
  observer: 'Callback defined',
};

const samePlace = (a?: CodeLocation, b?: CodeLocation): boolean =>
  Boolean(a && b && a.scriptId === b.scriptId && a.line === b.line && a.column === b.column);

function toLeak(found: SnapshotLeak): Leak {
  const { kind, what, certain, perRound, bytesPerRound, nodeId, name, path, contents } = found;
  const isFunction = what.startsWith('function ');
  const role = DEFINED[kind] ?? (isFunction ? 'Function defined' : 'Class defined');
  const defined = siteOf(role, found.defined, 'function-start');
  const allocated = found.allocationStack.flatMap((frame) => siteOf('Allocated', frame, 'function-start'));
  return {
    ...{ kind, what, certain, perRound, bytesPerRound, nodeId, name, retainers: path },
    sites: isFunction || kind in DEFINED ? [...defined, ...allocated] : [...allocated, ...defined],
    details: found.isChain ? ['Each holds the next, in a chain.'] : [],
    kept: contents.filter((each) => each.name !== what),
  };
}

/** Each `then` leaves a callback and the promise that it returns. They are one leak, and the callback has the line. */
const isDerivedPromise = (leak: SnapshotLeak, all: SnapshotLeak[]): boolean =>
  leak.kind === 'promise' &&
  leak.what === 'Promise' &&
  all.some(({ kind, what, name }) => kind === 'promise' && what !== 'Promise' && name === leak.name);

/** Snapshots know holders and sizes. The census knows event names, timers' call sites and lengths. */
export function mergeLeaks(found: SnapshotLeak[], suspects: CounterTrend[]): Leak[] {
  const inDocument = documentLeaks(suspects);
  const addsElements = inDocument.some(({ kind }) => kind === 'attached-dom');
  const listeners = suspects.filter(({ kind }) => kind === 'listener');
  const timers = suspects.filter(({ kind }) => kind === 'interval' || kind === 'timeout');
  const timersFound = found.filter(({ kind }) => kind === 'timer').length;

  const leaks = found
    .filter(
      ({ onAddedElements, what }) =>
        !(addsElements && onAddedElements) && !(what === 'Worker' && inDocument.length > 0),
    )
    .filter((each) => !isDerivedPromise(each, found))
    .map((each): Leak => {
      const leak = toLeak(each);
      const entries = suspects.find(({ kind, key }) => kind === 'collection' && key === each.counterKey);
      if (entries)
        return {
          ...leak,
          what: `${leak.what} entries`,
          perRound: entries.perRound,
          certain: entries.shape === 'growing',
        };
      const events = listeners.filter(({ location }) => samePlace(location, each.defined));
      if (each.kind === 'listener' && events.length > 0)
        return { ...leak, what: events.map(listenerLabel).join(' and ') };
      if (each.kind !== 'timer' || timers.length !== 1 || timersFound !== 1) return leak;
      const { what, sites, details } = timerLeak(timers[0]);
      return { ...leak, what, sites: [...sites, ...leak.sites], details: [...leak.details, ...details] };
    });

  // One function set on many timers, or one more number in a copied array, makes no new object of the page's.
  const unseen = timersFound === 0 ? timers.map(timerLeak) : [];
  const counted = suspects.filter(({ kind }) => kind === 'listener' || kind === 'contents');
  return [...leaks, ...unseen, ...(leaks.length === 0 ? censusLeaks(counted) : []), ...inDocument];
}
