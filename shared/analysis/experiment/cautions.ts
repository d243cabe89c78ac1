import { count, plural } from '../../base/units.ts';
import type { NewError, Run } from '../../model/experiment/run.ts';
import { type Comparison, unproven } from './compare.ts';
import { median } from './interval.ts';

/** With less than this share of its text, the variant is another page rather than a faster one. */
const MIN_TEXT_SHARE = 0.8;

function usualLcpElement(runs: Run[]): string | undefined {
  const labels = runs.map((run) => run.lcpElement);
  return labels.find((label) => labels.filter((other) => other === label).length > labels.length / 2);
}

/** Why the verdict should not be taken at face value. */
export function cautions(
  control: Run[],
  variant: Run[],
  comparison: Comparison,
  errors: NewError[],
): string[] {
  const lines: string[] = [];
  if (errors.length > 0)
    lines.push(
      `The variant introduced ${plural(errors.length, 'error')}: it may be faster because it is broken.`,
    );
  const unsure = unproven(comparison).map(({ metric }) => metric.label);
  if (unsure.length > 0)
    lines.push(
      `The medians of ${unsure.join(', ')} differ, but the loads vary too much to tell. More runs may settle it.`,
    );
  const [textBefore, textAfter] = [control, variant].map((runs) => median(runs.map((run) => run.textLength)));
  if (textAfter < textBefore * MIN_TEXT_SHARE)
    lines.push(
      `The variant shows less of the page: ${count(textAfter)} characters of text, from ${count(textBefore)}.`,
    );
  const [elementBefore, elementAfter] = [control, variant].map(usualLcpElement);
  if (elementBefore && elementAfter && elementBefore !== elementAfter)
    lines.push(
      `The LCP element changed from ${elementBefore} to ${elementAfter}, so LCP times different content.`,
    );
  for (const arm of ['control', 'variant']) {
    const missing = comparison.oneSided
      .filter(({ missingIn }) => missingIn === arm)
      .map(({ metric }) => metric.label);
    const why = missing.includes('FCP') ? ', which painted nothing' : '';
    if (missing.length > 0)
      lines.push(`Not compared: ${missing.join(', ')} could not be measured in the ${arm}${why}.`);
  }
  return lines;
}
