import { sumOf } from '../../../base/collections.ts';
import { clip, plural } from '../../../base/units.ts';
import type { OwnerKind } from '../../../model/owners/code-owner.ts';
import { ownerOf } from '../../../model/owners/owner.ts';
import type { Rule } from '../cause.ts';
import type { PageError } from '../recording.ts';
import { isExplainedMismatch } from './hydration-mismatch.ts';

export const pageErrors: Rule = (recording) => {
  const kindOf = ({ location }: PageError): OwnerKind =>
    location?.url ? ownerOf(recording, location).kind : 'user';
  const errors = recording.errors
    .filter((error) => !['browser', 'dev-server'].includes(kindOf(error)))
    .filter((error) => !isExplainedMismatch(recording, error));
  // A third party's failure leaves the page itself whole.
  const breaking = errors.filter((error) => error.uncaught && kindOf(error) !== 'third-party');
  const uncaught = breaking.length > 0 ? breaking : errors.filter((error) => error.uncaught);
  const told = uncaught.length > 0 ? uncaught : errors;
  if (told.length === 0) return [];
  const total = plural(
    sumOf(told, ({ count }) => count),
    uncaught.length > 0 ? 'uncaught error' : 'console error',
  );
  return [
    {
      rule: 'page-errors',
      severity: breaking.length > 0 ? 'warning' : 'info',
      weight: 0,
      title: `${total}: ${clip(told[0].text.split('\n')[0], 120)}`,
      location: told[0].location,
      fix: 'Fix it first if the page is incomplete: the timings would be those of a broken page.',
      next: { tool: 'pen_console_messages', args: { level: 'error' } },
    },
  ];
};
