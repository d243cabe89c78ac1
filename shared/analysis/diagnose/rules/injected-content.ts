import { groupBy } from '../../../base/collections.ts';
import type { ShiftSuspect } from '../../../model/diagnose/observations.ts';
import type { Cause, Rule } from '../cause.ts';
import { nameOf } from '../naming.ts';
import { openTrace, readCode, tryChange } from '../next-calls.ts';
import type { Recording } from '../recording.ts';
import { type BlamedShift, blameShifts, costOfShifts } from '../shift-causes.ts';
import { setterOf, triggerOf } from '../triggers.ts';

const ACTIONS: Record<ShiftSuspect['kind'], (label: string) => string> = {
  inserted: (label) => `a script injects ${label} above the content`,
  removed: (label) => `a script removes content from ${label}`,
  restyled: (label) => `a script shows, moves or resizes ${label}`,
  rewritten: (label) => `a script fills ${label} with text`,
};

/** A path by position would match another element until this one is inserted. */
const STABLE_SELECTOR = /^[a-z][\w-]*([#.][a-z_][\w-]*)+$/i;

function describeChange(
  recording: Recording,
  change: ShiftSuspect,
  score: string,
): Omit<Cause, 'weight' | 'severity'> {
  const { label, selector } = change.element;
  const trigger = triggerOf(recording, change.atMs);
  const request = trigger?.kind === 'request' ? trigger.request : undefined;
  const caller =
    request?.resourceType === 'script'
      ? { url: request.url }
      : request?.initiator?.stack.find((frame) => !frame.ignored);
  const location = trigger?.kind === 'timer' ? setterOf(trigger.timer) : caller;
  const when = request
    ? `, once ${nameOf(recording, request.url)} has loaded`
    : trigger
      ? ', from a timer'
      : '';
  // Only the part within the screen can push anything out of it.
  const { height } = recording.page.viewport;
  const reserve =
    change.height > 0 && change.kind !== 'removed'
      ? ` (min-height: ${height > 0 && change.height >= height ? '100vh' : `${Math.round(change.height)}px`})`
      : '';
  const canOverlay = change.kind === 'inserted' && STABLE_SELECTOR.test(label);
  return {
    rule: 'injected-content',
    title: `Layout shift (${score}): ${ACTIONS[change.kind](label)}${when}`,
    element: change.element,
    location,
    fix: `Reserve its space from the start${reserve}, overlay it, or move it with transform.`,
    next: canOverlay
      ? tryChange(recording, 'Try it as an overlay', { css: `${label}{position:fixed!important}` })
      : readCode(recording, location),
    subjects: [selector, request?.url].filter((subject) => subject !== undefined),
  };
}

const keyOf = ({ rootCause }: BlamedShift): string =>
  rootCause.kind === 'script' ? rootCause.change.element.label : '';

/** Shifts that a script caused, and those with no cause in sight. */
export const injectedContent: Rule = (recording) => {
  const shifts = blameShifts(recording).filter(
    ({ rootCause }) => rootCause.kind === 'script' || rootCause.kind === 'unknown',
  );
  return [...groupBy(shifts, keyOf).values()].flatMap((group): Cause[] => {
    const cost = costOfShifts(recording, group);
    if (!cost) return [];
    const { score, ...rest } = cost;
    const { rootCause, moved } = group[0];
    if (rootCause.kind === 'script')
      return [{ ...rest, ...describeChange(recording, rootCause.change, score) }];
    return [
      {
        ...rest,
        basis: 'traced',
        rule: 'layout-shift',
        title: `Layout shift (${score}) ${recording.isLive ? 'that no image, font or script change explains' : 'that no image or font explains; a trace does not show what scripts changed'}`,
        element: moved,
        fix: 'Look above it for an animation of size or position (use transform), a frame, or HTML that streams in late.',
        next: openTrace(recording),
      },
    ];
  });
};
