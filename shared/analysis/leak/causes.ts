import { groupBy, sumOf } from '../../base/collections.ts';
import { ownerOf } from '../../model/owners/owner.ts';
import { type CodeLocation, formatLocation } from '../../report/location.ts';
import { type Blame, blame, type Evidence, ownersOf, type Remedy } from './blame.ts';
import { leakWithoutHolder } from './census-leaks.ts';
import type { Leak, Suspect } from './leak.ts';

/** The leaks that one change would end. */
export interface Cause {
  /** The most telling first. */
  leaks: Leak[];
  /** Of the first. */
  blame: Blame;
  certain: boolean;
  /** Missing where nothing was weighed. */
  bytesPerRound?: number;
}

export interface Causes {
  /** Costliest first. */
  causes: Cause[];
  /** Growth that is too small to matter, and looks meant. */
  remarks: Cause[];
}

/** A day's use of this much a round is under a megabyte. */
const REMARK_BYTES = 1000;
/** About what a small object takes, with its place in a collection. */
const OBJECT_BYTES = 100;

const MOST_TELLING: Remedy[] = [
  'tear-down',
  'unregister',
  'statement',
  'component',
  'incomplete',
  'library',
  'definition',
  'unknown',
];

interface Blamed {
  leak: Leak;
  blame: Blame;
}

const bytesOf = ({ bytesPerRound = 0, outsideBytesPerRound = 0 }: Leak): number =>
  bytesPerRound + outsideBytesPerRound;

/** A canvas is freed with its last reference, so it is never the holder. */
const isSymptom = ({ leak }: Blamed): boolean => leak.kind === 'canvas';

const byTelling = (a: Blamed, b: Blamed): number =>
  Number(isSymptom(a)) - Number(isSymptom(b)) ||
  Number(b.leak.certain) - Number(a.leak.certain) ||
  MOST_TELLING.indexOf(a.blame.remedy) - MOST_TELLING.indexOf(b.blame.remedy) ||
  Number(Boolean(b.blame.className)) - Number(Boolean(a.blame.className)) ||
  Number(Boolean(b.leak.write?.value?.teardown)) - Number(Boolean(a.leak.write?.value?.teardown)) ||
  Number(b.leak.kind === 'collection') - Number(a.leak.kind === 'collection') ||
  bytesOf(b.leak) - bytesOf(a.leak);

/** One statement can add to a collection on each of many elements. */
function addUp(alike: Leak[]): Leak {
  const total = (measure: 'perRound' | 'bytesPerRound' | 'outsideBytesPerRound'): number | undefined =>
    sumOf(alike, (leak) => leak[measure] ?? 0) || undefined;
  return {
    ...alike[0],
    perRound: total('perRound'),
    bytesPerRound: total('bytesPerRound'),
    outsideBytesPerRound: total('outsideBytesPerRound'),
  };
}

function toCause(members: Blamed[]): Cause {
  const sorted = members.toSorted(byTelling);
  const statementOf = ({ leak, blame: { keeper } }: Blamed): string =>
    `${leak.what} ${keeper ? formatLocation(keeper) : (leak.nodeId ?? leak.counter?.key)}`;
  const leaks = [...groupBy(sorted, statementOf).values()].map((alike) =>
    addUp(alike.map(({ leak }) => leak)),
  );
  return {
    leaks,
    blame: sorted[0].blame,
    certain: leaks[0].certain,
    bytesPerRound: sumOf(leaks, bytesOf) || undefined,
  };
}

/** The packages that take part in a leak. A framework is on every stack, so it counts only as the keeper. */
function packagesOf({ leak, blame }: Blamed, pageUrl: string): string[] {
  const locations = leak.write?.stack.map(({ location }) => location) ?? leak.definitions;
  const named = ownersOf(locations, pageUrl).filter(
    ({ kind }) => kind === 'package' || kind === 'third-party',
  );
  return [blame.owner, ...named].flatMap((owner) => owner?.name ?? []);
}

/** The user's line that a leak comes from, where a stack has shown one. */
function originOf({ blame }: Blamed): CodeLocation | undefined {
  if (blame.remedy === 'library' || blame.remedy === 'incomplete') return blame.call;
  return blame.remedy === 'definition' || blame.remedy === 'unknown' ? undefined : blame.location;
}

/** Leaks are one if they come from one line of the user's. One without such a line joins those of its package. */
function group(blamed: Blamed[], pageUrl: string): Blamed[][] {
  const sorted = blamed.toSorted(byTelling);
  const isActionable = (each: Blamed): boolean => !['library', 'incomplete'].includes(each.blame.remedy);
  // A `dispose` function that piles up says less than an object of that package whose own was never called.
  const isGuess = ({ blame: { remedy, className, owner } }: Blamed): boolean =>
    remedy === 'tear-down' &&
    !className &&
    sorted.some(({ blame }) => blame.className && blame.owner?.name === owner?.name);
  const leads = sorted.filter(
    (each) => originOf(each) && isActionable(each) && !isSymptom(each) && !isGuess(each),
  );
  const lineOf = (each: Blamed): string =>
    formatLocation(originOf(each) ?? each.blame.location ?? { url: '' });
  const groups = [...groupBy(leads, lineOf).values()];
  for (const each of sorted.filter((other) => !leads.includes(other))) {
    const packages = packagesOf(each, pageUrl);
    const isSameLine = (other: Blamed): boolean =>
      Boolean(each.blame.location) && lineOf(other) === lineOf(each);
    const isSamePackage = (other: Blamed): boolean =>
      packagesOf(other, pageUrl).some((name) => packages.includes(name));
    // Where no statement was seen, a second way to the objects of a known leak is likelier than a second leak.
    const isUnseen =
      isSymptom(each) || (!each.leak.write && !each.leak.counter && each.blame.remedy === 'unknown');
    const home =
      groups.find((members) => members.some(isSameLine)) ??
      groups.find((members) => members.some(isSamePackage)) ??
      (isUnseen ? groups[0] : undefined);
    if (home) home.push(each);
    else groups.push([each]);
  }
  return groups;
}

const isUsers = (location: CodeLocation | undefined, pageUrl: string): boolean =>
  location !== undefined && ownerOf({ pageUrl }, location).kind === 'user';

/** Only the definition of what piles up is known, and that is not in the user's code. */
const isDefinedElsewhere = ({ remedy, location }: Blame, pageUrl: string): boolean =>
  remedy === 'definition' && !isUsers(location, pageUrl);

/** A library's caches and registries, where no code and no element piles up, and the user has nothing to undo. */
function isBookkeeping({ leaks, blame, bytesPerRound }: Cause, evidence: Evidence): boolean {
  const { suspects, heapGrows, pageUrl } = evidence;
  const isRegistry =
    blame.remedy === 'library' &&
    leaks.every(({ kind, write }) => kind === 'collection' && !write?.value?.isCallback);
  const areItsRecords = isDefinedElsewhere(blame, pageUrl) && leaks.every(({ kind }) => kind === 'retained');
  const isPassive =
    (isRegistry || areItsRecords) && !suspects.some(({ kind }) => kind === 'function' || kind === 'detached');
  return isPassive && (bytesPerRound !== undefined || heapGrows === false);
}

function isRemark(cause: Cause, evidence: Evidence): boolean {
  const {
    leaks,
    blame: { owner },
    bytesPerRound,
  } = cause;
  const { suspects, heapGrows, roundMs = 1000 } = evidence;
  const isData = leaks.every((leak) => leak.isData);
  if (!isData && !isBookkeeping(cause, evidence)) return false;
  const objects = sumOf(suspects, ({ kind, perRound }) => (kind === 'class' ? perRound : 0));
  const estimate = sumOf(leaks, ({ perRound = 0, write }) => perRound * (write?.value?.dataBytes ?? 0));
  // A second of waiting counts as a round, so that the length of the wait does not change the verdict.
  const rounds = roundMs / 1000;
  const size = Math.max(estimate, bytesPerRound ?? (isData ? 0 : objects * OBJECT_BYTES)) / rounds;
  const pushed = suspects.find(({ kind }) => kind === 'history')?.perRound ?? 0;
  // Routers keep a few numbers and keys for each history entry.
  if (pushed > 0 && leaks.every(({ perRound = 0 }) => perRound <= pushed * 1.5)) return size < REMARK_BYTES;
  if (leaks.some(({ write }) => write)) return owner !== undefined && size < REMARK_BYTES;
  // Nobody was seen keeping it, as with a framework's queue of updates. Unweighed, a few objects in a flat heap are small.
  if (bytesPerRound !== undefined) return size < REMARK_BYTES;
  return !heapGrows && leaks.every(({ perRound = 0 }) => (perRound / rounds) * OBJECT_BYTES < REMARK_BYTES);
}

/** A holder whose statement was seen ranks above objects that were only seen to pile up, which may be its symptom. */
const isSeen = ({ blame }: Cause): boolean => Boolean(blame.keeper ?? blame.call);

/** Where the shortest path to leaked objects keeps changing, snapshots show only a few of the links that hold them. */
const isFragment = (cause: Cause, pageUrl: string): boolean =>
  !isSeen(cause) &&
  isDefinedElsewhere(cause.blame, pageUrl) &&
  (cause.bytesPerRound ?? REMARK_BYTES) < REMARK_BYTES;

const byCost = (a: Cause, b: Cause, pageUrl: string): number =>
  Number(b.certain) - Number(a.certain) ||
  Number(isFragment(a, pageUrl)) - Number(isFragment(b, pageUrl)) ||
  Number(isSeen(b)) - Number(isSeen(a)) ||
  (b.bytesPerRound ?? 0) - (a.bytesPerRound ?? 0) ||
  MOST_TELLING.indexOf(a.blame.remedy) - MOST_TELLING.indexOf(b.blame.remedy) ||
  b.leaks.length - a.leaks.length;

/** Sorts leaks into causes. If none explains the objects that pile up, they are a cause themselves. */
export function findCauses(leaks: Leak[], evidence: Evidence): Causes {
  const { suspects, pageUrl } = evidence;
  const withBlame = (leak: Leak): Blamed => ({ leak, blame: blame(leak, evidence) });
  const all = group(leaks.map(withBlame), pageUrl).map(toCause);
  const remarks = all.filter((cause) => isRemark(cause, evidence));
  const causes = all.filter((cause) => !remarks.includes(cause));
  const explains = ({ certain, leaks: [{ kind }] }: Cause): boolean =>
    kind === 'attached-dom' || (certain && kind !== 'canvas');
  if (!causes.some((cause) => explains(cause) && !isFragment(cause, pageUrl))) {
    const isData = ({ plain, label }: Suspect): boolean => Boolean(plain) || label === 'Array';
    const isMine = ({ definition }: Suspect): boolean => isUsers(definition, pageUrl);
    // What snapshots did not find piling up is mostly the browser's own.
    const isLeft = (suspect: Suspect): boolean =>
      evidence.compared ? isMine(suspect) : remarks.length === 0 || !isData(suspect);
    const unheld = leakWithoutHolder(suspects.filter(isLeft), isMine);
    const cause = unheld && (unheld.certain || causes.length === 0) && toCause([withBlame(unheld)]);
    if (cause) (isRemark(cause, evidence) ? remarks : causes).push(cause);
  }
  return { causes: causes.sort((a, b) => byCost(a, b, pageUrl)), remarks };
}
