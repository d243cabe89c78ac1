import { expect, it } from 'vitest';
import { runPipeline, type Step, when } from './compose.ts';

const note =
  (name: string): Step<string[]> =>
  async (log, next) => {
    log.push(name);
    await next();
    log.push(`/${name}`);
  };

it.each([
  [true, 'a b c e /e /c /b /a'],
  [false, 'a d e /e /d /a'],
])('takes the branch for %s, then the steps after it', async (applies, order) => {
  const log: string[] = [];
  await runPipeline([note('a'), when(() => applies, [note('b'), note('c')], [note('d')]), note('e')], log);
  expect(log.join(' ')).toBe(order);
});
