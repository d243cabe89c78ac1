import { expect, it } from 'vitest';
import { z } from 'zod';
import { stepsSchema } from '../../model/page/steps.ts';
import { parseParameters } from './parameters.ts';

const tool = {
  name: 'pen_test',
  schema: z.strictObject({
    url: z.string(),
    topN: z.int().min(1).default(20),
    steps: stepsSchema.optional(),
  }),
} as const;

it('applies defaults, and takes null for a parameter left out', () => {
  expect(parseParameters(tool, { url: 'a', topN: null, maxOutputLines: 5 })).toEqual({
    args: { url: 'a', topN: 20 },
    maxOutputLines: 5,
  });
});

it.each([
  [{}, 'url is missing; it must be a string'],
  [{ url: 5 }, 'url must be a string; received 5'],
  [{ url: 'a', topN: 0 }, 'topN must be at least 1; received 0'],
  [{ url: 'a', top: 1 }, 'top is not known'],
  [{ url: 'a', steps: [{ action: 'tap' }] }, /steps\[0\]\.action must be one of click, .*received "tap"/],
  ...[0, -1, 1.5, 10_001, '20'].map((value): [object, string] => [
    { url: 'a', maxOutputLines: value },
    `maxOutputLines must be an integer from 1 to 10,000; received ${JSON.stringify(value)}`,
  ]),
])('says what is wrong with %j', (input, message) => {
  expect(() => parseParameters(tool, input)).toThrow(message);
});
