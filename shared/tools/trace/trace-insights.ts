import { z } from 'zod';
import { PenError } from '../../base/pen-error.ts';
import type { Capture } from '../../model/captures/capture.ts';
import type { ToolContext } from '../context.ts';
import { defineTool } from '../tool.ts';

/** Only this client's: the store also holds other agents' traces, of other pages. */
async function latestTrace(context: ToolContext): Promise<Capture> {
  const id = context.history.findLast(({ captureId }) => captureId?.startsWith('trace-'))?.captureId;
  if (id) return context.captures.open(id, ['trace']);
  throw new PenError(
    'There is no trace to analyse.',
    'No file was given, and this client has not recorded or opened one.',
    'Pass file, or call pen_capture_trace {"reload":true}.',
  );
}

export const traceInsights = defineTool({
  name: 'pen_trace_insights',
  title: 'Analyse a trace',
  description:
    "A trace's vitals, findings, long tasks, functions and slow requests. insight opens one in full.",
  details: 'The reply lists every insight as found, passed, not measured or failed.',
  schema: z.strictObject({
    file: z.string().min(1).optional().describe('Trace ID or path; default: the latest'),
    topN: z.number().int().min(1).max(500).default(10),
    insight: z.string().min(1).optional(),
  }),
  annotations: { readOnlyHint: true },
  lines: 150,
  async run({ file, topN, insight }, context) {
    const [{ diagnoseTrace }, { findInsight, insightReport, insightsReport }] = await Promise.all([
      import('./diagnose-trace.ts'),
      import('../../analysis/trace/trace-report.ts'),
    ]);
    const rule = insight === undefined ? undefined : findInsight(insight);
    const capture = await (file ? context.captures.open(file, ['trace']) : latestTrace(context));
    const trace = await diagnoseTrace(context, capture);
    const view = { topN, charts: context.settings.charts };
    return rule ? insightReport(capture, trace, rule, view) : insightsReport(capture, trace, view);
  },
});
