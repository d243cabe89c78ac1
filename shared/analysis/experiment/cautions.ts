import type { Run } from '../../model/experiment/run.ts';
import { type Comparison, unproven } from './compare.ts';

function usualLcpElement(runs: Run[]): string | undefined {
  const labels = runs.map((run) => run.lcpElement);
  return labels.find((label) => labels.filter((other) => other === label).length > labels.length / 2);
}

/** Why the verdict should not be taken at face value. */
export function cautions(control: Run[], variant: Run[], comparison: Comparison): string[] {
  const lines: string[] = [];
  const unsure = unproven(comparison).map(({ metric }) => metric.label);
  if (unsure.length > 0)
    lines.push(
      `The medians of ${unsure.join(', ')} differ, but the loads vary too much to tell. More runs may settle it.`,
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
