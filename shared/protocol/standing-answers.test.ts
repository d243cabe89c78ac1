import { expect, test } from 'vitest';
import type { PageInfo } from './extension-api.ts';
import { StandingAnswers } from './standing-answers.ts';

const info = { targetId: 'A' } as PageInfo;
const tab = { pick: 'target', targetId: 'A' } as const;

test('an answer stands for its own tab until something happens', () => {
  const standing = new StandingAnswers();
  const result = {};
  standing.expect()({ info, result });
  expect(standing.find(tab, result)).toEqual({ info, result });
  expect(standing.find(tab, {})).toBeUndefined();
  expect(standing.find({ ...tab, targetId: 'B' }, result)).toBeUndefined();
  standing.outdateAll();
  expect(standing.find(tab, result)).toBeUndefined();
});

test('an answer that a change overtook never stands', () => {
  const standing = new StandingAnswers();
  const result = {};
  const answered = standing.expect();
  standing.outdateAll();
  answered({ info, result });
  expect(standing.find(tab, result)).toBeUndefined();
});
