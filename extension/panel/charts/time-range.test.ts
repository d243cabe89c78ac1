import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { frame, pan, reveal, timeTicks, zoom } from './time-range.ts';

describe('time range', () => {
  it('keeps the time under the pointer in place while zooming', () => {
    expect(zoom({ startMs: 0, endMs: 1000 }, 0.5, 0.8, 1000)).toEqual({ startMs: 400, endMs: 900 });
  });

  it('never leaves the recording or collapses, whatever the user does', () => {
    const move = fc.tuple(
      fc.boolean(),
      fc.double({ min: 0, max: 4, noNaN: true }),
      fc.integer({ min: -3, max: 3 }),
    );
    fc.assert(
      fc.property(fc.array(move, { maxLength: 40 }), (moves) => {
        let range = { startMs: 0, endMs: 5000 };
        for (const [zooms, factor, shift] of moves) {
          range = zooms ? zoom(range, factor, Math.abs(shift) / 3, 5000) : pan(range, shift, 5000);
          expect(range.startMs).toBeGreaterThanOrEqual(0);
          expect(range.endMs).toBeLessThanOrEqual(5000.000001);
          expect(range.endMs).toBeGreaterThan(range.startMs);
        }
      }),
      { seed: 7 },
    );
  });

  it('frames a bar with a margin, and pans only for one that is out of view', () => {
    const framed = frame(100, 200, 1000);
    expect([framed.startMs, framed.endMs].map(Math.round)).toEqual([90, 310]);
    const range = { startMs: 0, endMs: 100 };
    expect(reveal(range, 90, 50, 1000)).toBe(range);
    expect(reveal(range, 500, 10, 1000)).toEqual({ startMs: 475, endMs: 575 });
  });

  it('gives distinct labels when zoomed far into a long recording', () => {
    const labels = timeTicks({ startMs: 61_000, endMs: 61_000.5 }, 400).map((tick) => tick.label);
    expect(labels.slice(0, 3)).toEqual(['61000ms', '61000.1ms', '61000.2ms']);
  });
});
