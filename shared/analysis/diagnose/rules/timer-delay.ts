import { sumOf } from '../../../base/collections.ts';
import { plural } from '../../../base/units.ts';
import { measured, NOTICEABLE_MS, type Rule } from '../cause.ts';
import { segmentsOf } from '../critical-path.ts';
import { readCode } from '../next-calls.ts';
import { lengthOf, maxBy } from '../recording.ts';

export const timerDelay: Rule = (recording, path) => {
  const claims = segmentsOf(path, 'timer');
  const costMs = sumOf(claims, lengthOf);
  if (costMs < NOTICEABLE_MS) return [];
  const location = maxBy(claims, lengthOf)?.timer.location;
  return [
    {
      ...measured(costMs),
      rule: 'timer-delay',
      title: `The largest paint waits for ${plural(claims.length, 'setTimeout timer')}`,
      evidence: [
        `A script adds or reveals ${recording.paint?.element?.label ?? 'it'} only when the timer fires.`,
      ],
      location,
      fix: 'Show the content at once, or wait for the event that the timer stands in for.',
      next: readCode(recording, location),
      subjects: [recording.paint?.element?.selector ?? ''].filter(Boolean),
      claims,
    },
  ];
};
