import { maxBy, sumOf } from '../../../base/collections.ts';
import { type Cause, measured, type Rule } from '../cause.ts';
import type { Segment } from '../critical-path.ts';
import { LONG_TASK_MS } from '../main-thread.ts';
import { openTrace, readCode } from '../next-calls.ts';
import { lengthOf, type Recording } from '../recording.ts';
import { WARNING } from '../thresholds.ts';
import { REACTION_MS, setterOf } from '../triggers.ts';

function describe(
  recording: Recording,
  gap: Segment,
): Pick<Cause, 'title' | 'evidence' | 'fix' | 'location' | 'next' | 'basis'> {
  const { largestPaint } = recording.page;
  const endsGap = (atMs: number): boolean => Math.abs(atMs - gap.endMs) <= 2 * REACTION_MS;
  const { animation, changedAtMs = 0 } = largestPaint ?? {};
  if (gap.kind === 'timer') {
    const location = setterOf(gap.timer);
    return {
      title: 'The largest paint waits for a setInterval timer to run out',
      evidence: ['Its callback shows the content, and only after several ticks.'],
      location: location,
      fix: 'Show the content at once, or wait for the event that the timer stands in for.',
      next: readCode(recording, location),
    };
  }
  if (animation && endsGap(animation.atMs) && !endsGap(changedAtMs)) {
    return {
      basis: 'likely',
      title: `The largest paint waits for the CSS animation ${animation.name}`,
      evidence: ['Nothing loaded or ran meanwhile.'],
      fix: 'Show the content at once: remove the delay, and do not start from hidden.',
      next: openTrace(recording),
    };
  }
  return {
    title: `The largest paint waits while nothing loads or runs${endsGap(changedAtMs) ? ', until a script shows it' : ''}`,
    evidence: ['PEN cannot see what for: a worker, a socket, a frame or storage would look like this.'],
    fix: 'Find what the code that shows this element waits for, and show it without waiting.',
    next: openTrace(recording),
  };
}

/** The waits of a path, each as its parts. A brief task in the middle of a long rest does not end it. */
function waitsIn(path: Segment[]): Segment[][] {
  const isRest = (segment: Segment): boolean => segment.kind === 'idle' && lengthOf(segment) > REACTION_MS;
  const waits: Segment[][] = [];
  for (const segment of path) {
    const wait = waits.at(-1);
    const last = wait?.at(-1);
    if (wait && last && isRest(last) && isRest(segment) && segment.startMs - last.endMs < LONG_TASK_MS)
      wait.push(segment);
    else if (isRest(segment) || (segment.kind === 'timer' && segment.timer.repeats)) waits.push([segment]);
  }
  return waits;
}

/** A long gap on the critical path, which would otherwise pass for a healthy page. */
export const idleWait: Rule = (recording, path) => {
  const beforePaint = path.filter(({ endMs }) => endMs <= (recording.paint?.atMs ?? 0));
  const parts = maxBy(waitsIn(beforePaint), (wait) => sumOf(wait, lengthOf)) ?? [];
  const waitMs = sumOf(parts, lengthOf);
  if (waitMs < WARNING.idleMs) return [];
  return [
    {
      ...measured(waitMs, WARNING.idleMs),
      ...describe(recording, parts[parts.length - 1]),
      rule: 'idle-wait',
      element: recording.paint?.element,
      claims: parts,
    },
  ];
};
