import { sumOf } from '../../base/collections.ts';
import type { CodeLocation } from '../../report/location.ts';
import { heapTrend, type Measurements } from './counter-trends.ts';
import type { Leak, Suspect } from './leak.ts';
import type { SnapshotLeak } from './snapshots/describe-leak.ts';

/** One interval can show this much growth of text by chance, as when a label or a log line is longer. */
const LEAST_UNCONFIRMED_BYTES = 500;

const generatedOf = (location: CodeLocation): CodeLocation => location.generated ?? location;

/** How far apart two places are in one script, in characters of a sort. */
function distance(a?: CodeLocation, b?: CodeLocation): number {
  if (!a || !b || generatedOf(a).url !== generatedOf(b).url) return Number.MAX_SAFE_INTEGER;
  const [one, other] = [generatedOf(a), generatedOf(b)];
  return (
    Math.abs((one.line ?? 0) - (other.line ?? 0)) * 1000 + Math.abs((one.column ?? 0) - (other.column ?? 0))
  );
}

/** Finds the leak from the counters that matches an accumulation in the snapshots. */
function counterpartOf(accumulation: SnapshotLeak, leaks: Leak[]): Leak | undefined {
  const isSame = ({ kind, counter }: Leak): boolean => {
    if (counter?.kind === 'collection') return Boolean(accumulation.counterKeys?.includes(counter.key));
    if (counter?.kind === 'contents') return counter.property === accumulation.name;
    if (kind === 'listener' || kind === 'timer') return kind === accumulation.kind;
    if (kind === 'attached-dom') return Boolean(accumulation.onAddedElements);
    return accumulation.what === (kind === 'worker' ? 'Worker' : counter?.label);
  };
  const apart = ({ definitions, write }: Leak): number =>
    distance(accumulation.defined, definitions[0] ?? write?.stack[0]?.location);
  return leaks.filter(isSame).sort((a, b) => apart(a) - apart(b))[0];
}

/** A count and a snapshot both name a plain object by its keys, but give different numbers of them. */
const firstWord = (name: string): string | undefined => /\w+/.exec(name)?.[0];

/** Two snapshots cannot tell growth from change. The counts, which span all rounds, can. */
function witnessOf({ subject, what, perRound = 0 }: SnapshotLeak, suspects: Suspect[]): Suspect | undefined {
  const isAlike = ({ kind, label, plain }: Suspect): boolean => {
    if (subject === 'function') return kind === 'function' && (label === what || /^\(/.test(what));
    if (subject === 'element') return kind === 'detached';
    if (subject === 'data')
      return kind === 'class' && (what === 'Object' ? Boolean(plain) : firstWord(label) === firstWord(what));
    return kind === 'class' && label === what;
  };
  const alike =
    perRound < 0.5 ? [] : suspects.filter((each) => isAlike(each) && each.perRound >= 0.7 * perRound);
  return alike.find(({ shape }) => shape === 'growing') ?? alike[0];
}

/** What no count of objects sees: text, and objects without a prototype. */
export const isUncountable = ({ subject, what, bytesPerRound = 0, kind }: SnapshotLeak): boolean =>
  (subject === 'value' || what === 'Object' || kind === 'string') && bytesPerRound >= LEAST_UNCONFIRMED_BYTES;

function toLeak(accumulation: SnapshotLeak, certain: boolean): Leak {
  const { kind, subject, perRound, bytesPerRound, nodeId, isChain, contents } = accumulation;
  return {
    ...{ kind, certain, perRound, bytesPerRound, nodeId, isChain },
    what: subject === 'function' ? `function ${accumulation.what}` : accumulation.what,
    retainers: accumulation.path,
    definitions: [...(accumulation.defined ? [accumulation.defined] : []), ...accumulation.definedBelow],
    isData: (subject === 'data' || subject === 'value') && accumulation.definedBelow.length === 0,
    kept: contents.filter(({ name }) => name !== accumulation.what),
  };
}

/** Each `then` leaves a callback and the promise that it returns. They are one leak, and the callback has the line. */
const isDerivedPromise = (accumulation: SnapshotLeak, all: SnapshotLeak[]): boolean =>
  accumulation.kind === 'promise' &&
  accumulation.what === 'Promise' &&
  all.some(({ kind, what, name }) => kind === 'promise' && what !== 'Promise' && name === accumulation.name);

/** Gives counted leaks their paths and sizes, and adds the holders that only snapshots show. */
export function joinSnapshots(
  counted: Leak[],
  accumulations: SnapshotLeak[],
  suspects: Suspect[],
  { samples, schedule }: Measurements,
): Leak[] {
  const heap = heapTrend(samples, schedule);
  const isHeapGrowth = ({ bytesPerRound = 0 }: SnapshotLeak): boolean =>
    heap.shape === 'growing' && bytesPerRound * 2 >= heap.perRound;
  const parts = new Map(counted.map((leak): [Leak, SnapshotLeak[]] => [leak, []]));
  const further: Leak[] = [];
  for (const accumulation of accumulations.filter((each) => !isDerivedPromise(each, accumulations))) {
    const counterpart = counterpartOf(accumulation, counted);
    // What is merely current can turn up in another place in each snapshot.
    const witness = accumulation.hasOlder ? witnessOf(accumulation, suspects) : undefined;
    if (counterpart) parts.get(counterpart)?.push(accumulation);
    else if (accumulation.certain || witness)
      further.push(toLeak(accumulation, accumulation.certain || witness?.shape === 'growing'));
    else if (isUncountable(accumulation) && (!schedule.confirmed || isHeapGrowth(accumulation)))
      further.push(toLeak(accumulation, schedule.confirmed));
  }
  const joined = [...parts].flatMap(([leak, own]): Leak[] => {
    // A collection that the snapshot does not show as the page's is one of the browser's own records.
    if (own.length === 0) return leak.counter?.kind === 'collection' ? [] : [leak];
    const largest = own.reduce((a, b) => ((b.bytesPerRound ?? 0) > (a.bytesPerRound ?? 0) ? b : a));
    const { retainers, nodeId, kept, definitions } = toLeak(largest, leak.certain);
    const bytesPerRound =
      Math.round(sumOf(own, (accumulation) => accumulation.bytesPerRound ?? 0)) || undefined;
    return [
      { ...leak, retainers, nodeId, kept, bytesPerRound, definitions: [...leak.definitions, ...definitions] },
    ];
  });
  return [...joined, ...further];
}
