import { expect, test } from 'vitest';
import type { PageInfo } from './extension-api.ts';
import { StandingAnswers } from './standing-answers.ts';

const info = { targetId: 'A' } as PageInfo;
const tab = { pick: 'target', targetId: 'A' } as const;
const first = { changed: [1, 2] };
const again = (since: object) => ({
  collector: 'read',
  request: {},
  unchanged: { since, result: { changed: [] } },
});

async function afterFirstAnswer(): Promise<StandingAnswers> {
  const standing = new StandingAnswers(async () => true);
  await standing.follow(Promise.resolve({ info, result: first }));
  return standing;
}

test('an answer stands for its own tab until something happens', async () => {
  const standing = await afterFirstAnswer();
  const second = again(first);
  expect(standing.foresee(tab, second)).toEqual({ info, result: { changed: [] } });
  expect(standing.foresee(tab, again(second.unchanged.result))).toBeDefined();
  expect(standing.foresee(tab, again({}))).toBeUndefined();
  expect(standing.foresee({ ...tab, targetId: 'B' }, second)).toBeUndefined();
  standing.outdateAll();
  expect(standing.foresee(tab, second)).toBeUndefined();
});

test('an answer that a change overtook never stands', async () => {
  const standing = new StandingAnswers(async () => true);
  const followed = standing.follow(Promise.resolve({ info, result: first }));
  standing.outdateAll();
  await followed;
  expect(standing.foresee(tab, again(first))).toBeUndefined();
});

test.each([
  ['agrees', async () => ({ info, result: { changed: [] } }), true],
  ['has a change', async () => ({ info, result: { changed: [3] } }), false],
  [
    'has another URL',
    async () => ({ info: { ...info, url: 'http://a.test/' }, result: { changed: [] } }),
    false,
  ],
  ['refuses', () => Promise.reject(new Error('paused')), false],
])('when the worker then %s, it stands or falls by that', async (_, answer, stands) => {
  const standing = await afterFirstAnswer();
  await standing.follow(answer(), standing.foresee(tab, again(first)));
  expect(standing.foresee(tab, again(first)) !== undefined).toBe(stands);
});
