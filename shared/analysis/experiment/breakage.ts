import { count, plural } from '../../base/units.ts';
import { introducedErrors, type Run } from '../../model/experiment/run.ts';
import { median } from './interval.ts';

/** With less than this share of its text, a page is another page rather than a faster one. */
const MIN_TEXT_SHARE = 0.8;

export function lostContent(before: Run[], after: Run[]): string | undefined {
  const [was, is] = [before, after].map((runs) => median(runs.map((run) => run.textLength)));
  if (is >= was * MIN_TEXT_SHARE) return undefined;
  return `shows less of the page: ${count(is)} characters of text, from ${count(was)}`;
}

/** The signs that the variant does not work as the control does. A failed request counts as an error. */
export function breakage(control: Run[], variant: Run[]): string[] {
  const errors = introducedErrors(control, variant).length;
  const lost = lostContent(control, variant);
  return [
    ...(errors > 0
      ? [`The variant introduced ${plural(errors, 'error')}: it may be faster because it is broken.`]
      : []),
    ...(lost ? [`The variant ${lost}.`] : []),
  ];
}
