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

/** The counted leak that a pile in the snapshots is. */
function counterpartOf(pile: SnapshotLeak, leaks: Leak[]): Leak | undefined {
  const isSame = ({ kind, counter }: Leak): boolean => {
    if (counter?.kind === 'collection') return Boolean(pile.counterKeys?.includes(counter.key));
    if (counter?.kind === 'contents') return counter.property === pile.name;
    if (kind === 'listener' || kind === 'timer') return kind === pile.kind;
    if (kind === 'attached-dom') return Boolean(pile.onAddedElements);
    return pile.what === (kind === 'worker' ? 'Worker' : counter?.label);
  };
  const apart = ({ definitions, write }: Leak): number =>
    distance(pile.defined, definitions[0] ?? write?.stack[0]?.location);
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

function toLeak(pile: SnapshotLeak, certain: boolean): Leak {
  const { kind, subject, perRound, bytesPerRound, nodeId, isChain, contents } = pile;
  return {
    ...{ kind, certain, perRound, bytesPerRound, nodeId, isChain },
    what: subject === 'function' ? `function ${pile.what}` : pile.what,
    retainers: pile.path,
    definitions: [...(pile.defined ? [pile.defined] : []), ...pile.definedBelow],
    isData: (subject === 'data' || subject === 'value') && pile.definedBelow.length === 0,
    kept: contents.filter(({ name }) => name !== pile.what),
  };
}

/** Each `then` leaves a callback and the promise that it returns. They are one leak, and the callback has the line. */
const isDerivedPromise = (pile: SnapshotLeak, all: SnapshotLeak[]): boolean =>
  pile.kind === 'promise' &&
  pile.what === 'Promise' &&
  all.some(({ kind, what, name }) => kind === 'promise' && what !== 'Promise' && name === pile.name);

/** Gives counted leaks their paths and sizes, and adds the holders that only snapshots show. */
export function joinSnapshots(
  counted: Leak[],
  piles: SnapshotLeak[],
  suspects: Suspect[],
  { samples, schedule }: Measurements,
): Leak[] {
  const heap = heapTrend(samples, schedule);
  const isHeapGrowth = ({ bytesPerRound = 0 }: SnapshotLeak): boolean =>
    heap.shape === 'growing' && bytesPerRound * 2 >= heap.perRound;
  const parts = new Map(counted.map((leak): [Leak, SnapshotLeak[]] => [leak, []]));
  const further: Leak[] = [];
  for (const pile of piles.filter((each) => !isDerivedPromise(each, piles))) {
    const counterpart = counterpartOf(pile, counted);
    // What is merely current can turn up in another place in each snapshot.
    const witness = pile.hasOlder ? witnessOf(pile, suspects) : undefined;
    if (counterpart) parts.get(counterpart)?.push(pile);
    else if (pile.certain || witness)
      further.push(toLeak(pile, pile.certain || witness?.shape === 'growing'));
    else if (isUncountable(pile) && (!schedule.confirmed || isHeapGrowth(pile)))
      further.push(toLeak(pile, schedule.confirmed));
  }
  const joined = [...parts].flatMap(([leak, own]): Leak[] => {
    // A collection that the snapshot does not show as the page's is one of the browser's own records.
    if (own.length === 0) return leak.counter?.kind === 'collection' ? [] : [leak];
    const largest = own.reduce((a, b) => ((b.bytesPerRound ?? 0) > (a.bytesPerRound ?? 0) ? b : a));
    const { retainers, nodeId, kept, definitions } = toLeak(largest, leak.certain);
    const bytesPerRound = Math.round(sumOf(own, (pile) => pile.bytesPerRound ?? 0)) || undefined;
    return [
      { ...leak, retainers, nodeId, kept, bytesPerRound, definitions: [...leak.definitions, ...definitions] },
    ];
  });
  return [...joined, ...further];
}
