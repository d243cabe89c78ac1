import { profileReport } from '../../analysis/cpu/profile-report.ts';
import { insightsReport } from '../../analysis/trace/trace-report.ts';
import type { Capture } from '../../model/captures/capture.ts';
import type { Report } from '../../report/report.ts';
import type { ToolContext } from '../context.ts';
import { analyzeProfile } from './analyze.ts';
import { diagnoseTrace } from './diagnose-trace.ts';

export { compareProfiles, compareTraces } from './compare.ts';

export async function describeTrace(context: ToolContext, capture: Capture): Promise<Report> {
  return insightsReport(capture, await diagnoseTrace(context, capture), {
    topN: 10,
    charts: context.settings.charts,
  });
}

export async function describeProfile(context: ToolContext, capture: Capture): Promise<Report> {
  return profileReport(capture, await analyzeProfile(context, capture), {
    topN: 20,
    charts: context.settings.charts,
  });
}
