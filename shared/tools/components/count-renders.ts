import { reportSampled, reportWatched } from '../../analysis/components/renders-report.ts';
import { isProblem, verdictOn } from '../../analysis/diagnose/conclude.ts';
import { openTrace, saveBaseline } from '../../analysis/diagnose/next-calls.ts';
import { isRenderRule } from '../../analysis/diagnose/rules/renders.ts';
import type { Step } from '../../model/page/steps.ts';
import type { Report } from '../../report/report.ts';
import type { ToolContext } from '../context.ts';
import { conditionsOf } from '../diagnose/conditions.ts';
import { pageFor } from '../diagnose/open-page.ts';
import { record } from '../diagnose/record.ts';
import { diagnoseAndKeep } from '../trace/diagnose-trace.ts';

const DEFAULT_SECONDS = 5;
const MOST_FINDINGS = 3;

const NO_COMPONENTS =
  'No components were found. PEN counts renders in the top frame for React 17 or Vue 3 and later; other frameworks need source maps, and must run while it records.';

export async function countRenders(
  context: ToolContext,
  { steps, duration = DEFAULT_SECONDS, topN }: { steps?: Step[]; duration?: number; topN: number },
): Promise<Report> {
  const page = await pageFor(context, { steps });
  const recorded = await record(context, page, { steps, durationMs: duration * 1000 }, false);
  const { recording } = recorded;
  const { renders, profile, pageUrl } = recording;
  const diagnosis = await diagnoseAndKeep(context, recording);
  const findings = diagnosis.findings.filter(({ rule }) => isRenderRule(rule)).slice(0, MOST_FINDINGS);
  const other = diagnosis.findings.find((finding) => isProblem(finding) && !isRenderRule(finding.rule));
  const isWatched = Boolean(renders?.frameworks.length);
  const part =
    profile &&
    (renders && isWatched ? reportWatched(renders, profile, pageUrl, topN) : reportSampled(profile, topN));
  const { warnings, notes } = conditionsOf(recorded, findings);
  return {
    kind: 'renders',
    title: 'Renders',
    verdict: isWatched ? verdictOn(findings, 'no rendering that a user would feel') : undefined,
    pageUrl,
    captureId: recording.traceId,
    metrics: {},
    summary: [NO_COMPONENTS],
    ...part,
    warnings,
    notes: [...(part?.notes ?? []), ...notes],
    findings,
    next: findings.some(isProblem)
      ? steps && [saveBaseline(recording)]
      : other && [{ ...openTrace(recording), text: `Something else is slow: ${other.title}` }],
  };
}
