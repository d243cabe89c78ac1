import { scriptTreemap } from '../../analysis/coverage/treemap-chart.ts';
import { verdictOn, withinBudget } from '../../analysis/diagnose/conclude.ts';
import { bloatFindings } from '../../analysis/diagnose/weight/bloat-findings.ts';
import { bytes, percent, plural } from '../../base/units.ts';
import type { Capture } from '../../model/captures/capture.ts';
import { totalsOf } from '../../model/network/totals.ts';
import { buildOf } from '../../model/owners/build.ts';
import type { Report } from '../../report/report.ts';
import { exercisePage } from '../audits/coverage/exercise.ts';
import { captureJsCoverage } from '../audits/coverage/js-coverage.ts';
import type { ToolContext } from '../context.ts';
import { holdingScripts } from '../sources/hold-scripts.ts';
import { weighScripts } from '../sources/weigh-scripts.ts';
import { analyzeProfile } from '../trace/analyze.ts';
import { recordTrace } from '../trace/record.ts';
import { pageFor, type WorkflowArgs } from './open-page.ts';

export async function jsBloatCheck(context: ToolContext, args: WorkflowArgs): Promise<Report> {
  const page = await pageFor(context, args);
  const [since] = await Promise.all([page.collect.networkCursor(), page.collect.bypassCache()]);
  const exercise = { navigate: args.url ?? 'reload', steps: args.steps };
  const undriven = { ...context, drive: undefined };
  let capture: Capture | undefined;
  const sampled = async (run: () => Promise<string[]>): Promise<string[]> => {
    let warnings: string[] = [];
    const during = async (): Promise<void> => {
      warnings = await run();
    };
    capture = await recordTrace(undriven, { kind: 'cpuprofile', during });
    return warnings;
  };
  const link = await context.deepLink.attach(page);
  const coverage = link.session
    ? await captureJsCoverage(undriven, link.session, {
        ...exercise,
        detailed: true,
        callCount: false,
        roughly: true,
        around: sampled,
      })
    : {
        warnings: await sampled(() => exercisePage(undriven, exercise)),
        ...(await weighScripts(context, {})),
      };
  const [{ requests }, profile] = await Promise.all([
    page.collect.listRequests({ since, initiators: true }),
    holdingScripts(page, async () => capture && analyzeProfile(context, capture)),
  ]);
  const scripts = requests.filter(({ resourceType }) => resourceType === 'script');
  const { hasCoverage } = coverage;
  const weighed = { pageUrl: coverage.pageUrl, requests, weights: coverage, profile: profile?.threads[0] };
  const findings = bloatFindings(weighed);
  const { development, tool } = buildOf(weighed);
  const { totalBytes, unusedBytes, pageUrl } = coverage;
  const scriptBytes = totalsOf(scripts).transferBytes;
  const isUnread = coverage.scripts.length === 0 && scripts.length > 0;
  const withoutCause = isUnread
    ? "inconclusive: the page's scripts could not be read"
    : `healthy${hasCoverage ? '' : ' by size; unused code was not measured'}`;
  return withinBudget({
    kind: 'js-bloat',
    title: 'JavaScript bloat check',
    verdict: verdictOn(findings, withoutCause),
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
      ...coverage.warnings,
    ],
    notes: [
      ...(development
        ? [
            `This is a development build, so only imports that a production build would ship whole are judged.${tool?.production ? ` For real sizes: ${tool.production}.` : ''}`,
          ]
        : []),
      ...coverage.notes,
    ],
    findings,
    charts: context.settings.charts ? [scriptTreemap(pageUrl, coverage)] : undefined,
  });
}
