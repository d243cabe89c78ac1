import { type Cause, measured, type Rule } from '../cause.ts';
import { REACTION_MS } from '../critical-path.ts';
import { openTrace, readCode } from '../next-calls.ts';
import { lengthOf, maxBy, type Recording, type Span } from '../recording.ts';

/** A busy machine leaves gaps of its own, but shorter ones. */
const LEAST_IDLE_MS = 800;

function describe(
  recording: Recording,
  gap: Span,
): Pick<Cause, 'title' | 'evidence' | 'fix' | 'location' | 'next'> {
  const { largestPaint, countdowns } = recording.page;
  const endsGap = (atMs: number): boolean => Math.abs(atMs - gap.endMs) <= 2 * REACTION_MS;
  const { animation, changedAtMs = 0 } = largestPaint ?? {};
  const countdown = countdowns.find(
    ({ setAtMs, dueAtMs }) => endsGap(dueAtMs) && dueAtMs - setAtMs >= lengthOf(gap) / 2,
  );
  if (countdown) {
    return {
      title: 'The largest paint waits for a setInterval timer to run out',
      evidence: ['Nothing loaded meanwhile, and the content came as soon as the timer was cleared.'],
      location: countdown.location,
      fix: 'Show the content at once, or wait for the event that the timer stands in for.',
      next: readCode(recording, countdown.location),
    };
  }
  if (animation && endsGap(animation.atMs) && !endsGap(changedAtMs)) {
    return {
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

/** A long gap on the critical path, which would otherwise pass for a healthy page. */
export const idleWait: Rule = (recording, path) => {
  const gap = maxBy(
    path.filter(({ kind, endMs }) => kind === 'idle' && endMs <= (recording.paint?.atMs ?? 0)),
    lengthOf,
  );
  if (!gap || lengthOf(gap) < LEAST_IDLE_MS) return [];
  return [
    {
      ...measured(lengthOf(gap), LEAST_IDLE_MS),
      ...describe(recording, gap),
      rule: 'idle-wait',
      element: recording.paint?.element,
      claims: [gap],
    },
  ];
};
