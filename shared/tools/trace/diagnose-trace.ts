import { describeWaits } from '../../analysis/diagnose/describe-waits.ts';
import { type Diagnosis, diagnose } from '../../analysis/diagnose/diagnose.ts';
import { labelPath } from '../../analysis/diagnose/path-chart.ts';
import type { Recording } from '../../analysis/diagnose/recording.ts';
import { toRecording } from '../../analysis/diagnose/to-recording.ts';
import { sortIntoInsights } from '../../analysis/trace/insights/index.ts';
import type { DiagnosedTrace } from '../../analysis/trace/trace-report.ts';
import type { Capture } from '../../model/captures/capture.ts';
import type { Finding } from '../../report/report.ts';
import type { ToolContext } from '../context.ts';
import { analyzeTrace } from './analyze.ts';
import { saveKnowledge } from './page-knowledge.ts';

/** Diagnoses a live recording, and keeps the result with its trace, so that whatever opens the trace later agrees. */
export async function diagnoseAndKeep(context: ToolContext, recording: Recording): Promise<Diagnosis> {
  const diagnosis = diagnose(recording);
  const { paintPath, findings, asides, unfolded } = diagnosis;
  const capture = await context.captures.open(recording.traceId, ['trace']);
  const { knowledge } = await analyzeTrace(context, capture);
  knowledge.diagnosis = {
    findings,
    asides,
    unfolded,
    waits: describeWaits(recording, paintPath),
    path: labelPath(recording, paintPath),
  };
  await saveKnowledge(context, capture, knowledge);
  return diagnosis;
}

/** A file's page may be anywhere, or gone, so no call on it is suggested. */
const withoutCall = ({ next: _next, ...finding }: Finding): Finding => finding;

/** The diagnosis that was kept with a trace, or else one of the trace alone. */
export async function diagnoseTrace(context: ToolContext, capture: Capture): Promise<DiagnosedTrace> {
  const { summary, threads, knowledge } = await analyzeTrace(context, capture);
  const recording = toRecording(capture.id, summary, threads[0]);
  const ofTraceAlone = (): NonNullable<typeof knowledge.diagnosis> => {
    const { findings, asides, unfolded, paintPath } = diagnose(recording);
    const shown = (list: Finding[]): Finding[] => (capture.meta.targetId ? list : list.map(withoutCall));
    return {
      findings: shown(findings),
      asides,
      unfolded: shown(unfolded),
      waits: describeWaits(recording, paintPath),
      path: labelPath(recording, paintPath),
    };
  };
  const { waits, path = [], ...diagnosis } = knowledge.diagnosis ?? ofTraceAlone();
  return { summary, threads, recording, waits, path, ...sortIntoInsights(summary, diagnosis) };
}
