import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { lanesByDepth, neighbour, packLanes, spotAt } from './lanes.ts';

// a (0–10) calls b (0–10); c (10–20) calls d (12–12.01) and e (15–20).
const calls = {
  startMs: [0, 0, 10, 12, 15],
  durationMs: [10, 10, 10, 0.01, 5],
  lanes: lanesByDepth([0, 1, 0, 1, 1]),
};

describe('lanes', () => {
  it('finds the bar under the pointer, and a hairline beside it', () => {
    expect(spotAt(calls, 1, 16, 0.5)).toEqual({ lane: 1, index: 2 });
    expect(spotAt(calls, 1, 12.3, 0.5)).toEqual({ lane: 1, index: 1 });
    expect(spotAt(calls, 1, 13.5, 0.5)).toBeUndefined();
    expect(spotAt(calls, 5, 1, 0.5)).toBeUndefined();
  });

  it('moves down to a callee, not to the bar that ends where this one starts', () => {
    expect(neighbour(calls, { lane: 0, index: 1 }, 0, 1)).toEqual({ lane: 1, index: 1 });
    expect(neighbour(calls, { lane: 1, index: 2 }, 0, -1)).toEqual({ lane: 0, index: 1 });
    expect(neighbour(calls, { lane: 1, index: 2 }, 1, 0)).toEqual({ lane: 1, index: 2 });
  });

  it('packs every bar once, with no overlap in a lane', () => {
    fc.assert(
      fc.property(fc.array(fc.tuple(fc.nat(100), fc.nat(30))), (spans) => {
        const [startMs, durationMs] = [spans.map(([start]) => start), spans.map(([, length]) => length)];
        const bars = [...spans.keys()];
        const lanes = packLanes(bars, startMs, durationMs);
        expect(lanes.flat().sort((a, b) => a - b)).toEqual(bars);
        for (const lane of lanes) {
          for (let at = 1; at < lane.length; at++) {
            expect(startMs[lane[at]]).toBeGreaterThanOrEqual(
              startMs[lane[at - 1]] + durationMs[lane[at - 1]],
            );
          }
        }
      }),
      { seed: 7 },
    );
  });
});
