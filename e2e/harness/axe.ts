import axe from 'axe-core';
import type { Frame, Page } from 'playwright';

/** What axe rates serious or critical in one frame, as `rule: element`. */
export async function seriousViolations(frame: Frame | Page): Promise<string[]> {
  // An evaluated script is exempt from the page's content security policy; a script tag would not be.
  if (await frame.evaluate('typeof axe === "undefined"')) await frame.evaluate(axe.source);
  const { violations } = await frame.evaluate<axe.AxeResults>('axe.run({ resultTypes: ["violations"] })');
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) =>
      nodes.map((node) => `${id}: ${node.html.slice(0, 160)} ${node.failureSummary}`),
    );
}
