import { diffReport } from '../../analysis/heap/reports/diff-report.ts';
import { profileComparison, profileReport } from '../../analysis/heap/reports/profile-report.ts';
import { snapshotReport } from '../../analysis/heap/reports/snapshot-report.ts';
import { sitesList } from '../../analysis/heap/reports/survivors-report.ts';
import type { SummaryRequest } from '../../analysis/heap/views/summary.ts';
import type { Capture } from '../../model/captures/capture.ts';
import type { Report } from '../../report/report.ts';
import type { ToolContext } from '../context.ts';
import { mapNames } from './map-names.ts';

/** Mapping may fetch and parse a file for each row, so rows far below those shown stay as they are. */
const MAPPED_ROWS = 100;

export function withNotes(report: Report, notes: string[]): Report {
  return { ...report, notes: [...(report.notes ?? []), ...notes] };
}

export async function describeHeapSnapshot(
  context: ToolContext,
  capture: Capture,
  request: SummaryRequest = { maxDepth: 3, includeDOM: false },
): Promise<Report> {
  const { heap } = context.analysis;
  const summary = await heap.summarizeSnapshot(capture, request);
  const survivors = summary.hasAllocationStacks ? await heap.findSurvivors(capture, 0) : undefined;
  const classes = summary.classes.filter(({ location }) => location).slice(0, MAPPED_ROWS);
  const notes = await mapNames(context, capture, [{ ...summary, classes }, survivors?.sites]);
  const report = snapshotReport(summary, capture);
  if (survivors) report.sections?.push(sitesList(survivors, capture));
  return withNotes(report, notes);
}

export async function compareHeapSnapshots(
  context: ToolContext,
  before: Capture,
  after: Capture,
): Promise<Report> {
  const [was, now] = [before.meta.loaderId, after.meta.loaderId];
  const differentLoads = was !== undefined && now !== undefined && was !== now;
  const diff = await context.analysis.heap.diffSnapshots(before, after, differentLoads);
  const notes = await mapNames(context, after, [diff.growth, diff.classes.slice(0, MAPPED_ROWS)]);
  return withNotes(diffReport(diff, before, after, context.settings.charts), notes);
}

export async function describeHeapProfile(context: ToolContext, capture: Capture): Promise<Report> {
  const profile = await context.analysis.heap.summarizeHeapProfile(capture);
  const notes = await mapNames(context, capture, profile.functions.slice(0, MAPPED_ROWS));
  return withNotes(profileReport(profile, capture), notes);
}

export async function compareHeapProfiles(
  context: ToolContext,
  before: Capture,
  after: Capture,
): Promise<Report> {
  const { heap } = context.analysis;
  return profileComparison(
    [await heap.summarizeHeapProfile(before), await heap.summarizeHeapProfile(after)],
    before,
    after,
  );
}
