import { expect, test } from 'vitest';
import { z } from 'zod';
import { stepsSchema } from '../../../shared/model/page/steps.ts';
import type { BridgeTool } from '../../pipeline/context.ts';
import { ALL_TOOLS } from '../../runtime/runtime.ts';
import { parseCall } from './call.ts';

const schema = z.strictObject({
  forceGC: z.boolean().default(true),
  topN: z.int().optional(),
  query: z.string().optional(),
  block: z.array(z.string()).optional(),
  categories: z.array(z.enum(['seo', 'performance'])).optional(),
  format: z.enum(['png', 'jpeg']).optional(),
  steps: stepsSchema.optional(),
});
const tool: BridgeTool = { ...ALL_TOOLS[0], schema };

test.each([
  [['--force-gc', '--top-n', '5'], { forceGC: true, topN: 5 }],
  [['--forceGC', 'false', '--topN=5'], { forceGC: false, topN: 5 }],
  [['--no-force-gc', '--query', '007'], { forceGC: false, query: '007' }],
  [['--top-n', 'many'], { topN: 'many' }],
  [['--block', 'a,b', '--block', '["c"]'], { block: ['a,b', 'c'] }],
  [['--categories', 'seo,performance'], { categories: ['seo', 'performance'] }],
  [
    ['--steps', '{"action":"back"}', '--steps', '[{"action":"reload"}]'],
    { steps: [{ action: 'back' }, { action: 'reload' }] },
  ],
  [['{"topN":1,"query":"q"}', '--top-n', '2'], { topN: 2, query: 'q' }],
  [['--output', 'a.JPG', '--url', 'localhost'], { format: 'jpeg' }],
])('%j gives %j', (words, args) => {
  expect(parseCall(tool, words).args).toEqual(args);
});

test('broken JSON names its flag and place', () => {
  expect(() => parseCall(tool, ['--steps', '[{action:1}]'])).toThrow(
    /--steps is not valid JSON.*line 1, column 3/s,
  );
});

test.each(ALL_TOOLS)('the parameters of $name clash with no other flag', (real) => {
  expect(parseCall(real, []).args).toEqual({});
});
