import { groupBy, maxBy, sumOf } from '../../../base/collections.ts';
import { duration } from '../../../base/units.ts';
import { Attribution } from '../../../model/cpu/attribution.ts';
import { isOwnCode } from '../../../model/owners/code-owner.ts';
import type { Frame } from '../../../model/trace/rendering.ts';
import type { Cause, Rule } from '../cause.ts';
import { initiatorOf } from '../frames/initiators.ts';
import {
  costOfFrames,
  lateFrames,
  ongoingLateFrames,
  overlaps,
  renderMsOf,
  tasksIn,
} from '../frames/late-frames.ts';
import { topFunctions } from '../main-thread.ts';
import { nameCode } from '../naming.ts';
import { readCode } from '../next-calls.ts';
import { lengthOf, type Recording } from '../recording.ts';

/** Events that come once a frame for as long as the user moves. */
const CONTINUOUS =
  /^(scroll|wheel|resize|drag(?:over)?|(?:mouse|pointer|touch)(?:move|over|out|enter|leave)|pointerrawupdate) event$/;
/** Fewer are a long task, not a loop. */
const LEAST_FRAMES = 3;
const LAST_MS = 500;

const isPerFrame = (trigger: string): boolean => trigger === 'animation frame' || CONTINUOUS.test(trigger);

function wordsFor(trigger: string): Pick<Cause, 'rule' | 'fix'> & { name: string } {
  const [, type] = CONTINUOUS.exec(trigger) ?? [];
  const fix =
    'Do less in each frame: work out once what does not change, spread the rest over several frames, or move it to a worker.';
  if (trigger === 'animation frame')
    return { rule: 'slow-frame-loop', name: 'requestAnimationFrame loop', fix };
  if (!type)
    return {
      rule: 'slow-frame-loop',
      name: trigger === 'timer' ? 'repeating timer' : 'repeating script',
      fix,
    };
  const instead = {
    scroll: 'Use IntersectionObserver or a scroll-driven CSS animation, or do the work once on scrollend.',
    wheel:
      'Make the listener passive, so that scrolling does not wait for it, and do the work once the wheel rests.',
  }[type];
  return {
    rule: 'slow-listener',
    name: `${type} listener`,
    fix: instead ?? 'Only note the position in the listener, and do the work once the movement pauses.',
  };
}

function mainTrigger({ calls }: Frame): string {
  const byTrigger = [...groupBy(calls, ({ trigger }) => trigger)];
  return maxBy(byTrigger, ([, own]) => sumOf(own, lengthOf))?.[0] ?? '';
}

/** Work that answers a key or a click is that input's, and an animation that opens a page and ends is part of its load. */
function isLoop({ interactions, document, endMs }: Recording, trigger: string, frames: Frame[]): boolean {
  const unasked = frames.filter((frame) => !interactions.some((input) => overlaps(input, frame)));
  return (
    unasked.length >= LEAST_FRAMES &&
    (!document || CONTINUOUS.test(trigger) || unasked.some((frame) => frame.endMs >= endMs - LAST_MS))
  );
}

function describe(
  recording: Recording,
  trigger: string,
  frames: Frame[],
): Omit<Cause, 'weight' | 'severity'> {
  const samples = recording.profile && new Attribution(recording.profile);
  const calls = frames.flatMap((frame) => frame.calls.filter((call) => call.trigger === trigger));
  const costs = calls.flatMap(({ startMs, endMs }) => samples?.between(startMs, endMs) ?? []);
  const [top] = topFunctions(
    costs.map(({ functions }) => ({
      functions: functions.flatMap(({ location, selfMs }) => (location.url ? { location, ms: selfMs } : [])),
    })),
  );
  const entry = maxBy(
    costs.flatMap(({ paths }) => paths),
    ({ selfMs }) => selfMs,
  )?.frames.find(isOwnCode);
  const { name, ...words } = wordsFor(trigger);
  const code = top ? (initiatorOf(recording, [top.location])?.text ?? '') : 'JavaScript';
  return {
    ...words,
    title: `Slow ${name}: ${code} takes ${duration(sumOf(calls, lengthOf) / frames.length)} of each frame`,
    evidence: entry && entry !== top?.location ? [`The browser calls ${nameCode(recording, entry)}.`] : [],
    location: top?.location,
    next: readCode(recording, top?.location),
  };
}

/** Script that runs for frame after frame and leaves no time to draw them, whether or not any task is long. */
export const frameScript: Rule = (recording, path) => {
  const ongoing = new Set(ongoingLateFrames(recording));
  // Until a load has painted, there is nothing on the screen to be smooth.
  const fromMs = recording.paint?.atMs ?? 0;
  const late = lateFrames(recording).filter(
    (frame) =>
      frame.startMs >= fromMs &&
      frame.work.script > renderMsOf(frame) &&
      (ongoing.has(frame) || isPerFrame(mainTrigger(frame))),
  );
  return [...groupBy(late, mainTrigger)].flatMap(([trigger, frames]) => {
    if (!trigger || !isLoop(recording, trigger, frames)) return [];
    const cost = costOfFrames(recording, path, { frames, tasks: tasksIn(recording.tasks, frames) });
    if (!cost || (cost.severity === 'info' && !isPerFrame(trigger))) return [];
    const cause = describe(recording, trigger, frames);
    // Samples with none of the page's functions in them are of PEN's own scripts.
    if (!cause.location && recording.profile?.sampled) return [];
    return { ...cost, ...cause, evidence: [...cost.evidence, ...(cause.evidence ?? [])] };
  });
};
