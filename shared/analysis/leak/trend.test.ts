import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { type Schedule, splitRounds, trendOf } from './trend.ts';

const PLAIN: Schedule = { rounds: [0, 1, 2, 3, 4, 5], confirmed: false };
const CONFIRMED: Schedule = { rounds: [0, 1, 2, 3, 4, 5, 56, 60], confirmed: true };
const judge = (schedule: Schedule, held: (round: number) => number) =>
  trendOf(schedule.rounds.map(held), schedule);

describe('trendOf', () => {
  it('gives the exact rate of steady growth, whatever start-up added', () => {
    const property = fc.property(fc.integer({ min: 1, max: 1e4 }), fc.nat(1e5), (rate, startUp) => {
      for (const schedule of [PLAIN, CONFIRMED])
        expect(judge(schedule, (round) => round * rate + (round > 0 ? startUp : 0))).toEqual({
          shape: 'growing',
          perRound: rate,
        });
    });
    fc.assert(property, { seed: 1 });
  });

  it('clears a cache whose limit the confirmation reaches', () => {
    for (let limit = 2; limit <= 56; limit++)
      expect(judge(CONFIRMED, (round) => Math.min(round, limit)).shape).toBe('levelled');
  });

  it('clears a buffer that is flushed', () => {
    for (let batch = 6; batch <= 40; batch++)
      expect(judge(CONFIRMED, (round) => round % batch).shape).not.toBe('growing');
  });

  it('sees steady growth behind what the first rounds free', () => {
    expect(judge(CONFIRMED, (round) => round + (round < 4 ? 500 : 0))).toEqual({
      shape: 'growing',
      perRound: 1,
    });
  });

  it('takes one-off growth for start-up', () => {
    expect(judge(PLAIN, (round) => (round > 1 ? 500 : 0)).shape).toBe('flat');
  });

  it('is sure of a leak in every other round only once it is confirmed', () => {
    expect(judge(PLAIN, (round) => round >> 1).shape).toBe('unsure');
    expect(judge(CONFIRMED, (round) => round >> 1).shape).toBe('growing');
  });

  it('is unsure of growth that keeps slowing', () => {
    expect(judge(CONFIRMED, (round) => 100 * (1 - 0.99 ** round)).shape).toBe('unsure');
  });

  it('is sure of a timer that adds at any pace it can see, whatever its phase', () => {
    const schedule: Schedule = { rounds: [0, 2, 4, 6, 9, 12], confirmed: true, roundMs: 1000 };
    const [period, phase] = [fc.integer({ min: 1, max: 300 }), fc.nat(300)];
    const property = fc.property(period, phase, (every, offset) => {
      expect(judge(schedule, (round) => Math.floor((round * 100 + offset) / every)).shape).toBe('growing');
    });
    fc.assert(property, { seed: 1 });
  });

  it('ignores gains below the floor', () => {
    expect(trendOf([0, 5, 10, 15, 20, 25], PLAIN, 100).shape).toBe('flat');
  });
});

it('splits rounds evenly and loses none', () => {
  expect(splitRounds(5, 3)).toEqual([1, 2, 2]);
  expect(splitRounds(2, 5)).toEqual([1, 1]);
  expect(splitRounds(52, 5)).toEqual([10, 10, 10, 11, 11]);
});
