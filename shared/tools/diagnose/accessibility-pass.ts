import { describeAccessibility } from '../../analysis/audits/accessibility.ts';
import { verdictOn, withinBudget } from '../../analysis/diagnose/conclude.ts';
import { navigationWarnings } from '../../analysis/diagnose/navigation-warnings.ts';
import type { Report } from '../../report/report.ts';
import { runSteps } from '../activity.ts';
import type { ToolContext } from '../context.ts';
import { comeToRest, loadOrReload, pageFor, type WorkflowArgs } from './open-page.ts';

export async function accessibilityPass(context: ToolContext, args: WorkflowArgs): Promise<Report> {
  const page = await pageFor(context, args);
  const warnings = args.url ? navigationWarnings(args.url, await loadOrReload(context, page, args.url)) : [];
  if (args.steps?.length) await runSteps(context, args.steps);
  if (args.url || args.steps?.length) await comeToRest(context, page);
  context.progress('Running axe');
  const { findings = [], ...report } = describeAccessibility(await page.collect.checkAccessibility({}));
  return withinBudget({
    ...report,
    title: 'Accessibility pass',
    verdict: verdictOn(findings, findings.length > 0 ? 'no serious violations' : 'no violations found'),
    findings: findings.map((finding) => {
      const selector = finding.element?.selector;
      // A selector scopes axe to a part of the page, where rules about the whole document do not run.
      const args = selector && selector !== 'html' ? { selector } : {};
      return { ...finding, next: { text: 'After the fix', tool: 'pen_accessibility_check', args } };
    }),
    warnings: [...warnings, ...(report.warnings ?? [])],
    sections: undefined,
    next: [{ text: 'Check reading order and names, which axe cannot judge', tool: 'pen_page_content' }],
  });
}
