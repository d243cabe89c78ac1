import { bytes, count, plural } from '../../base/units.ts';
import { nameOwner } from '../../model/owners/code-owner.ts';
import { type CodeLocation, formatLocation } from '../../report/location.ts';
import type { Finding, Severity } from '../../report/report.ts';
import { formatPath } from '../heap/paths/path.ts';
import { adviceFor, LABELS } from './advice.ts';
import type { Cause } from './causes.ts';
import type { Leak, LeakKind } from './leak.ts';
import type { Schedule } from './trend.ts';

/** A day's use: an action twice a minute for eight hours, or those hours for a page that is left open. */
const ROUNDS_A_DAY = 1000;
const DAY_MS = 8 * 3_600_000;
const CRITICAL_BYTES_A_DAY = 10e6;

/** Each of these also costs time, a thread or a connection, whatever its size. */
const KEEPS_RUNNING: LeakKind[] = ['timer', 'worker', 'resource'];

const MAX_OTHERS = 3;
const MAX_CALLERS = 2;

/** The unit of a leak's growth rate: per round, or per minute. */
export interface Pace {
  unit: string;
  /** Rounds in one unit, and in a day's use. */
  rounds: number;
  roundsADay: number;
  day: string;
}

export const paceOf = ({ roundMs }: Schedule): Pace =>
  roundMs
    ? { unit: 'minute', rounds: 60_000 / roundMs, roundsADay: DAY_MS / roundMs, day: 'in 8 hours' }
    : { unit: 'round', rounds: 1, roundsADay: ROUNDS_A_DAY, day: `in ${count(ROUNDS_A_DAY)} rounds` };

export interface Setting {
  pageUrl: string;
  pace: Pace;
  /** The last heap snapshot. */
  captureId?: string;
  /** What the whole heap gains, which stands in for a size that was not measured. */
  heapBytesPerRound: number;
}

const amount = (value: number): string => count(value >= 50 ? Math.round(value) : value);

function growthOf({ what, perRound }: Leak, { rounds }: Pace): string {
  return perRound === undefined ? what : `+${amount(perRound * rounds)} ${what}`;
}

function severityOf(
  { certain, leaks, bytesPerRound }: Cause,
  { pace, heapBytesPerRound }: Setting,
): Severity {
  const runs = leaks.some(({ kind, counter }) => KEEPS_RUNNING.includes(kind) && counter?.kind !== 'timeout');
  const isCostly = (bytesPerRound ?? heapBytesPerRound) * pace.roundsADay >= CRITICAL_BYTES_A_DAY;
  return certain && (runs || isCostly) ? 'critical' : 'warning';
}

function placesOf({ blame, leaks: [{ write }] }: Cause, pageUrl: string): string[] {
  const { remedy, location, keeper, owner, call } = blame;
  const at = (place: CodeLocation): string =>
    formatLocation(place, pageUrl) + (place.functionName ? ` (${place.functionName})` : '');
  const stack = write?.stack.map((frame) => frame.location) ?? [];
  const above = stack.slice(keeper ? stack.indexOf(keeper) + 1 : 0, call && stack.indexOf(call));
  const names = above.flatMap(({ functionName }) => functionName ?? []).slice(0, MAX_CALLERS);
  const callers = call === location || names.length === 0 ? '' : `, called by ${names.join(' ← ')}`;
  const caller = remedy === 'statement' && !owner ? write?.stack[1]?.location : undefined;
  return [
    keeper &&
      (owner
        ? `Held inside ${nameOwner(owner)}, added at ${at(keeper)}${callers}`
        : `Added at ${at(keeper)}`),
    caller && !caller.ignored && `Called from ${at(caller)}`,
    call &&
      (blame.isFromMaking
        ? `What piles up is made${owner ? ` inside ${nameOwner(owner)}` : ''} by your call at ${at(call)}`
        : `Your call that leads there: ${at(call)}`),
    remedy === 'component' && !call && location && `For the elements of your component at ${at(location)}`,
    remedy === 'definition' && location && `What piles up is defined at ${at(location)}`,
    !keeper && 'The statement that keeps it was not seen.',
  ].filter((line) => typeof line === 'string');
}

export const pathOf = ({ retainers, path }: Leak, pageUrl: string): string | undefined =>
  retainers ? formatPath(retainers, { pageUrl, anyKey: true }) : path;

export function toFinding(cause: Cause, setting: Setting): Finding {
  const { pageUrl, captureId, pace } = setting;
  const { leaks, blame, certain, bytesPerRound } = cause;
  const [leak, ...others] = leaks;
  const { kind, nodeId, counter } = leak;
  const size = bytesPerRound ? `, +${bytes(bytesPerRound * pace.rounds)}` : '';
  const path = pathOf(leak, pageUrl);
  const kept = (leak.kept ?? []).map(({ name, perRound }) => `${name} ×${amount(perRound * pace.rounds)}`);
  const alike = [...new Set(others.map((other) => growthOf(other, pace)))];
  const more = others.length > MAX_OTHERS ? ` (${plural(others.length, 'holder')} in all)` : '';
  const shown = counter?.hidden
    ? 'They are not rendered.'
    : 'They are visible, so the steps may add them on purpose.';
  return {
    rule: `leak-${kind}`,
    severity: severityOf(cause, setting),
    title: `${LABELS[kind]}: ${growthOf(leak, pace)}${size} per ${pace.unit}`,
    costBytes: bytesPerRound && Math.round(bytesPerRound * pace.rounds),
    location: blame.location,
    evidence: [
      ...placesOf(cause, pageUrl),
      path && `Held by: ${path}`,
      kept.length > 0 && `Kept with them each ${pace.unit}: ${kept.join(', ')}.`,
      alike.length > 0 && `From the same cause: ${alike.slice(0, MAX_OTHERS).join('; ')}${more}.`,
      bytesPerRound && `That is ${bytes(bytesPerRound * pace.roundsADay)} ${pace.day}, a day's use.`,
      kind === 'attached-dom' ? shown : !certain && 'It grew unevenly, or ever more slowly.',
    ].filter((line): line is string => Boolean(line)),
    fix: adviceFor(cause),
    next:
      captureId && nodeId !== undefined
        ? { tool: 'pen_heap_inspect', args: { snapshot: captureId, view: 'retainers', nodeId } }
        : undefined,
  };
}

export function toRemark({ leaks: [leak], blame: { owner } }: Cause, { pageUrl, pace }: Setting): string {
  const last = leak.retainers && { ...leak.retainers, steps: leak.retainers.steps.slice(-2) };
  const where = [owner && `inside ${nameOwner(owner)}`, pathOf({ ...leak, retainers: last }, pageUrl)]
    .filter(Boolean)
    .join(', ');
  return `Small, and likely kept by design: ${growthOf(leak, pace)} per ${pace.unit}${where && ` (${where})`}.`;
}
