import { verdictOn, withinBudget } from '../../analysis/diagnose/conclude.ts';
import { bytes, percent, plural } from '../../base/units.ts';
import { totalsOf } from '../../model/network/totals.ts';
import { isDevBuild } from '../../model/owners/build.ts';
import type { Report } from '../../report/report.ts';
import { exercisePage } from '../audits/coverage/exercise.ts';
import { captureJsCoverage, weighScripts } from '../audits/coverage/js-coverage.ts';
import type { ToolContext } from '../context.ts';
import { bloatFindings } from './bloat-findings.ts';
import { pageFor, type WorkflowArgs } from './open-page.ts';

const BARS = 15;

export async function jsBloatCheck(context: ToolContext, args: WorkflowArgs): Promise<Report> {
  const page = await pageFor(context, args);
  await page.collect.bypassCache();
  const exercise = { navigate: args.url ?? 'reload', steps: args.steps };
  const undriven = { ...context, drive: undefined };
  const link = await context.deepLink.attach(page);
  const coverage = link.session
    ? await captureJsCoverage(undriven, link.session, { ...exercise, detailed: true, callCount: false })
    : {
        warnings: await exercisePage(undriven, exercise),
        fromLoad: true,
        ...(await weighScripts(context, [], false)),
      };
  const { requests } = await page.collect.listRequests({});
  const scripts = requests.filter(({ resourceType }) => resourceType === 'script');
  const hasCoverage = link.session !== undefined;
  const findings = bloatFindings(coverage, scripts, hasCoverage);
  const { totalBytes, unusedBytes, pageUrl } = coverage;
  const scriptBytes = totalsOf(scripts).transferBytes;
  const bars = coverage.scripts.slice(0, BARS).map(({ url, unusedBytes: value }) => ({ label: url, value }));
  return withinBudget({
    kind: 'js-bloat',
    title: 'JavaScript bloat check',
    verdict: verdictOn(findings, hasCoverage ? 'healthy' : 'healthy by size; unused code was not measured'),
    pageUrl,
    metrics: {
      scripts: coverage.scripts.length,
      totalBytes,
      scriptBytes,
      ...(hasCoverage && { unusedBytes }),
    },
    summary: [
      `${plural(coverage.scripts.length, 'script')}: ${bytes(totalBytes)} of source, ${bytes(scriptBytes)} on the wire.`,
      ...(hasCoverage
        ? [
            `${bytes(unusedBytes)} (${percent(unusedBytes / (totalBytes || 1))}) did not run during the load${args.steps?.length ? ' and the steps' : ''}.`,
          ]
        : []),
    ],
    warnings: [
      ...(link.session ? [] : [`Unused code was not measured. ${link.why} ${link.next}`]),
      ...(!hasCoverage && isDevBuild({ requests })
        ? ['This is a development build: check a production one for real sizes.']
        : []),
      ...coverage.warnings,
    ],
    notes: coverage.notes,
    findings,
    charts: context.settings.charts
      ? [{ type: 'bars', title: hasCoverage ? 'Unused JavaScript' : 'JavaScript', unit: 'bytes', bars }]
      : undefined,
  });
}
