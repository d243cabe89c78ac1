import { maxBy } from '../../base/collections.ts';
import { duration } from '../../base/units.ts';
import type { Box, PageImage, Shift, ShiftSuspect } from '../../model/diagnose/observations.ts';
import { worstWindow } from '../../model/trace/session-window.ts';
import type { Cause } from './cause.ts';
import { askedUrl, type Recording, requestFor, type TimedRequest } from './recording.ts';
import { WARNING } from './thresholds.ts';

/** What made the page move. */
export type ShiftRootCause =
  | { kind: 'media'; image: PageImage }
  | { kind: 'font' | 'stylesheet'; request: TimedRequest }
  | { kind: 'script'; change: ShiftSuspect }
  | { kind: 'unknown' };

export interface BlamedShift extends Shift {
  rootCause: ShiftRootCause;
  /** The browser names the root cause, or that takes up just the room that the content moved by. */
  isTraced: boolean;
}

/** A shift comes with the next frame after its cause; on a busy machine that can be this much later. */
const MOST_LAG_MS = 600;
/** Having just the height that the content moved by outweighs this much lag. */
const FITS_BONUS_MS = 400;
const SAME_ANIMATION_MS = 120;
const POSITION_SLACK_PX = 30;

const NOTICEABLE_CLS = 0.005;
const POOR_CLS = 0.25;
/** Ranks a shift among delays: the limit of a good CLS counts as much as 400 ms. */
const MS_PER_CLS = 4000;

function candidatesFor(
  recording: Recording,
  shift: Shift,
): { rootCause: ShiftRootCause; lagMs: number; box?: Box }[] {
  const lagAfter = (request: TimedRequest): number => {
    // An image has its size as soon as its first bytes are in.
    const fromMs = request.endMs - (request.resourceType === 'image' ? (request.phases?.download ?? 0) : 0);
    return shift.atMs < fromMs - 10 ? Infinity : Math.max(0, shift.atMs - request.endMs);
  };
  const media = recording.page.images.flatMap((image) => {
    const request = image.hasReservedSpace ? undefined : requestFor(recording, image.url);
    return request
      ? [{ rootCause: { kind: 'media', image } as const, lagMs: lagAfter(request), box: image }]
      : [];
  });
  const files = recording.requests.flatMap((request) =>
    (request.resourceType === 'font' || request.resourceType === 'stylesheet') &&
    request.endMs > (recording.fcpMs ?? 0) - 50
      ? [{ rootCause: { kind: request.resourceType, request } as const, lagMs: lagAfter(request) }]
      : [],
  );
  const changes = shift.suspects
    .filter((change) => change.height > 0 || change.kind !== 'inserted')
    .map((change) => ({
      rootCause: { kind: 'script', change } as const,
      lagMs: shift.atMs - change.atMs,
      box: change,
    }));
  return [...media, ...files, ...changes];
}

function rootCauseOf(
  recording: Recording,
  shift: Shift,
): Pick<BlamedShift, 'rootCause' | 'isTraced'> | undefined {
  const fits = ({ height }: Box): boolean =>
    Math.abs(height - Math.abs(shift.downBy)) <= Math.max(POSITION_SLACK_PX, height * 0.25);
  const plausible = candidatesFor(recording, shift).filter(
    ({ lagMs, box }) =>
      lagMs <= MOST_LAG_MS &&
      (!box || box.top <= shift.fromTop + Math.max(0, shift.downBy) + POSITION_SLACK_PX),
  );
  const isTraced = ({ rootCause, box }: (typeof plausible)[number]): boolean => {
    const url =
      rootCause.kind === 'media'
        ? rootCause.image.url
        : 'request' in rootCause
          ? askedUrl(rootCause.request)
          : '';
    return Boolean(shift.culpritUrls?.includes(url) || (box && box.height > 0 && fits(box)));
  };
  const best = maxBy(plausible, (candidate) => (isTraced(candidate) ? FITS_BONUS_MS : 0) - candidate.lagMs);
  return best && { rootCause: best.rootCause, isTraced: isTraced(best) };
}

export function blameShifts(recording: Recording): BlamedShift[] {
  const blamed: BlamedShift[] = [];
  for (const shift of recording.page.shifts) {
    const before = blamed.at(-1);
    const continued = before && shift.atMs - before.atMs <= SAME_ANIMATION_MS ? before.rootCause : undefined;
    blamed.push({
      ...shift,
      rootCause: continued ?? { kind: 'unknown' },
      isTraced: false,
      ...rootCauseOf(recording, shift),
    });
  }
  return blamed;
}

export interface ShiftCost extends Pick<Cause, 'weight' | 'severity' | 'basis'> {
  /** `CLS 0.21`. */
  score: string;
  evidence: string[];
}

/** Causes that are each small are warnings once together they spoil the page's CLS. */
export function costOfShifts(
  { page }: Recording,
  shifts: BlamedShift[],
  warningCls: number = WARNING.cls,
): ShiftCost | undefined {
  const cls = worstWindow(shifts).value;
  const worst = maxBy(shifts, ({ value }) => value);
  if (!worst || cls < NOTICEABLE_CLS) return undefined;
  const pageCls = worstWindow(page.shifts).value;
  const isWarning = pageCls > warningCls && cls > pageCls / 4;
  const distance =
    Math.abs(worst.downBy) >= 1
      ? ` ${worst.downBy > 0 ? 'down' : 'up'} ${Math.round(Math.abs(worst.downBy))}px`
      : '';
  return {
    basis: worst.isTraced ? 'traced' : 'likely',
    weight: cls * MS_PER_CLS,
    severity: cls > POOR_CLS ? 'critical' : isWarning ? 'warning' : 'info',
    score: `CLS ${cls.toFixed(cls < 0.1 ? 3 : 2)}`,
    evidence: [
      `${worst.moved?.label ?? 'Content'} moved${distance} at ${duration(worst.atMs)}${shifts.length > 1 ? `, the worst of ${shifts.length} shifts` : ''}.`,
    ],
  };
}
