import { z } from 'zod';
import { describeVitals } from '../../analysis/audits/vitals-report.ts';
import { rate } from '../../model/audits/vitals.ts';
import { stepsSchema } from '../../model/page/steps.ts';
import { defineTool } from '../tool.ts';
import { locateHandler, measureVitals } from './measure-vitals.ts';

export const webVitals = defineTool({
  name: 'pen_web_vitals',
  title: 'Web Vitals',
  description:
    'LCP, CLS, INP, FCP and TTFB of the loaded page, with elements and phases. INP needs input: pass steps.',
  details:
    'It does not reload: add a `reload` step for a fresh load. A metric that was not observed is "not measured".',
  schema: z.strictObject({
    waitMs: z.number().min(0).max(30_000).optional(),
    steps: stepsSchema.optional(),
  }),
  annotations: { readOnlyHint: false, destructiveHint: false },
  async run(args, context) {
    const vitals = await measureVitals(context, args);
    const slowInput = vitals.inp && rate('inpMs', vitals.inp.valueMs) !== 'good';
    const handler = slowInput ? await locateHandler(context, vitals) : { notes: [] };
    const report = describeVitals(vitals, handler.location);
    return { ...report, notes: [...(report.notes ?? []), ...handler.notes] };
  },
});
