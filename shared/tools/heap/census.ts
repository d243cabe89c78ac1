import { censusReport } from '../../analysis/census/census-report.ts';
import { censusDiffReport } from '../../analysis/census/diff-report.ts';
import type { Capture } from '../../model/captures/capture.ts';
import { loadCensus, saveCensus } from '../../model/census/census-capture.ts';
import type { Report } from '../../report/report.ts';
import type { ToolContext } from '../context.ts';

/** pen_heap_snapshot with the extension alone. `missing` says why there is no deep link. */
export async function censusSnapshot(
  context: ToolContext,
  args: { forceGC?: boolean; includeDOM?: boolean },
  missing?: { why: string; next: string },
): Promise<Report> {
  const page = await context.browser.page();
  context.progress('Counting live objects');
  const census = { ...(await page.collect.takeCensus()), pageUrl: page.info.url };
  const capture = await saveCensus(context.captures, census, page.info.targetId);
  const report = censusReport(census, capture.id, args.includeDOM);
  const lack = 'This is a census, not a full snapshot: sizes by class and retainers need the deep link.';
  report.warnings = [missing ? `${lack} ${missing.why} ${missing.next}` : lack];
  if (args.forceGC === false)
    report.notes?.push('A census always collects garbage first, whatever forceGC says.');
  return report;
}

/** pen_heap_diff of two censuses. Refuses a census beside a full snapshot. */
export async function censusDiff(context: ToolContext, before: Capture, after: Capture): Promise<Report> {
  const [was, now] = await Promise.all(
    [before, after].map((capture) => loadCensus(context.captures, capture)),
  );
  return censusDiffReport(was, now, context.settings.charts);
}

/** The report on a census that was saved earlier. */
export async function describeCensus(context: ToolContext, capture: Capture): Promise<Report> {
  return censusReport(await loadCensus(context.captures, capture), capture.id);
}
