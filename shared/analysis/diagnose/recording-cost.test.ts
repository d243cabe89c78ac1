import { expect, test } from 'vitest';
import { recordingCostNotes } from './recording-cost.ts';

test.each([
  [{ inpMs: 260 }, 1],
  [{ lcpMs: 900, tbtMs: 700 }, 1],
  [{ lcpMs: 900, inpMs: 80, cls: 0.4, ttfbMs: 2000 }, 0],
  [{}, 0],
])("the recording's cost is told only where it may have worsened a rating: %j", (metrics, notes) => {
  expect(recordingCostNotes(metrics)).toHaveLength(notes);
});
