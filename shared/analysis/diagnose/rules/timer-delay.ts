import { maxBy, sumOf } from '../../../base/collections.ts';
import { plural } from '../../../base/units.ts';
import { codeOwnerOf, nameOwner } from '../../../model/owners/code-owner.ts';
import { measured, NOTICEABLE_MS, type Rule } from '../cause.ts';
import { segmentsOf } from '../critical-path.ts';
import { readCode } from '../next-calls.ts';
import { lengthOf } from '../recording.ts';
import { setterOf } from '../triggers.ts';

export const timerDelay: Rule = (recording, path) => {
  const claims = segmentsOf(path, 'timer').filter(({ timer }) => !timer.repeats);
  const costMs = sumOf(claims, lengthOf);
  const longest = maxBy(claims, lengthOf);
  if (!longest || costMs < NOTICEABLE_MS) return [];
  const location = setterOf(longest.timer);
  const owner = location && codeOwnerOf(location);
  const element = recording.paint?.element;
  const common = {
    ...measured(costMs),
    rule: 'timer-delay',
    subjects: element?.selector ? [element.selector] : [],
    claims,
  };
  // React, for one, keeps a fallback on the screen for 300 ms so that it does not flash.
  if (owner?.kind === 'framework' || owner?.kind === 'dev-server')
    return [
      {
        ...common,
        severity: 'info',
        title: `The largest paint waits for a timer that ${nameOwner(owner)} sets by design`,
      },
    ];
  return [
    {
      ...common,
      title: `The largest paint waits for ${plural(claims.length, 'setTimeout timer')}`,
      evidence: [`A script adds or reveals ${element?.label ?? 'it'} only when the timer fires.`],
      location,
      fix: 'Show the content at once, or wait for the event that the timer stands in for.',
      next: readCode(recording, location),
    },
  ];
};
