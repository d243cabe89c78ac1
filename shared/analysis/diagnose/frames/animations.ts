import { groupBy, maxBy, sumOf } from '../../../base/collections.ts';
import { isComposited, isCustom, needsLayout } from '../../../model/styling/properties.ts';
import type { Animation } from '../../../model/styling/styling.ts';
import { FRAME_MS } from '../../../model/trace/frames.ts';
import type { Frame } from '../../../model/trace/rendering.ts';
import { tasksOf } from '../main-thread.ts';
import type { Recording } from '../recording.ts';
import { lateFrames, overlaps, renderMsOf } from './late-frames.ts';

export interface CostlyAnimation {
  animation: Animation;
  /** Those of its properties that call for the work. */
  properties: string[];
  work: 'layout' | 'style' | 'paint';
  frames: Frame[];
  /** How many elements it runs on. */
  elements: number;
  /** Others that ran through the same frames, and could as well be the cause. */
  rivals: Animation[];
}

/** Layout brings paint with it, so it is the cause well before it is the larger part. */
const LAYOUT_SHARE = 0.1;
const MOST_CAUSES = 3;

function workIn(frames: Frame[], animated: string[]): CostlyAnimation['work'] {
  const shareOf = (kind: keyof Frame['work']): number =>
    sumOf(frames, ({ work }) => work[kind]) / sumOf(frames, renderMsOf);
  // With no other property to repaint for, all the paint follows from the layout, however quick that is.
  const onlyLaysOut = animated.filter((property) => !isComposited(property)).every(needsLayout);
  if (shareOf('layout') >= LAYOUT_SHARE || (onlyLaysOut && shareOf('layout') > 0)) return 'layout';
  return shareOf('style') >= 0.5 ? 'style' : 'paint';
}

/** An animation costs the same in every frame. If most of its frames were quick, the slow ones are another's. */
function judge(
  all: Frame[],
  late: Set<Frame>,
  alike: Animation[],
): Omit<CostlyAnimation, 'rivals'> | undefined {
  const [animation] = alike;
  const during = all.filter((frame) =>
    alike.some((one) => overlaps(frame, { ...one, endMs: one.endMs + 1 })),
  );
  const frames = during.filter((frame) => late.has(frame));
  const steps = animation.writes ?? during.length;
  if (frames.length < Math.max(2, steps / 2) || steps < frames.length / 2) return undefined;
  const animated = [...new Set(alike.flatMap((one) => one.properties))];
  const work = workIn(frames, animated);
  const properties = animated.filter((property) =>
    work === 'layout' ? needsLayout(property) || isCustom(property) : !isComposited(property),
  );
  const elements = new Set(alike.map(({ element }) => element.backendNodeId)).size;
  return properties.length > 0 ? { animation, properties, work, frames, elements } : undefined;
}

function keyOf({ kind, name, properties, element }: Animation): string {
  return kind === 'keyframes'
    ? `${kind} ${name}`
    : `${kind} ${element.label} ${kind === 'inline-style' ? properties : ''}`;
}

/** The animations whose frames were late for style, layout or paint, with no new content and little script. */
export function costlyAnimations(recording: Recording): CostlyAnimation[] {
  const { frames = [], animations = [] } = recording.rendering ?? {};
  const thrashing = tasksOf(recording, 'reflow');
  const late = new Set(
    lateFrames(recording).filter(
      (frame) =>
        !frame.grew &&
        renderMsOf(frame) > Math.max(frame.work.script, FRAME_MS / 2) &&
        !thrashing.some((task) => overlaps(task, frame)),
    ),
  );
  // The page's own come first, since they know the call that started them.
  const groups = [...groupBy([...(recording.styling?.animations ?? []), ...animations], keyOf).values()];
  const found: CostlyAnimation[] = [];
  while (late.size > 0 && found.length < MOST_CAUSES) {
    const candidates = groups.flatMap((alike) => judge(frames, late, alike) ?? []);
    // Of those that cover the same frames, the one that began and ended with them.
    const fitOf = ({ animation, frames: own }: (typeof candidates)[number]): number =>
      own.length ** 2 / Math.max(own.length, frames.filter((frame) => overlaps(frame, animation)).length);
    const best = maxBy(candidates, fitOf);
    if (!best) break;
    const rivals = candidates.filter(
      (other) =>
        other.animation.element.label !== best.animation.element.label &&
        fitOf(other) >= fitOf(best) * 0.8 &&
        other.frames.some((frame) => best.frames.includes(frame)),
    );
    found.push({ ...best, rivals: rivals.map(({ animation }) => animation) });
    for (const frame of best.frames) late.delete(frame);
  }
  return found;
}
