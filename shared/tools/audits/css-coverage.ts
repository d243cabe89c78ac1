import { z } from 'zod';
import { defineTool } from '../tool.ts';
import { captureCssCoverage, describeCssCoverage } from './coverage/css-coverage.ts';
import { coverageParameters } from './coverage/exercise.ts';

export const cssCoverage = defineTool({
  name: 'pen_css_coverage',
  title: 'CSS coverage',
  description: 'Unused CSS bytes by stylesheet.',
  details:
    'A rule is used if it matched an element at any time while recording. No reload is needed. Fonts, keyframes and comments are never counted as unused.',
  schema: z.strictObject(coverageParameters('none')),
  annotations: { readOnlyHint: false, destructiveHint: false },
  openEnded: true,
  async run({ topN, ...exercise }, context) {
    return describeCssCoverage(await captureCssCoverage(context, exercise), topN);
  },
});
