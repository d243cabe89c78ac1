import { expect, test } from 'vitest';
import { HangDetector, type ThreadSample } from './hang-detector.ts';

/** Takes a sample every second, and gives the kind of the first hang and its second. */
function firstHang(sampleAt: (second: number) => ThreadSample | undefined, allowedMs = 0, slowdown = 1) {
  const detector = new HangDetector();
  for (let second = 0; second < 300; second++) {
    detector.asked(second * 1000);
    const sample = sampleAt(second);
    if (sample) detector.heard(sample);
    const hang = detector.hang(second * 1000, allowedMs, slowdown);
    if (hang) return [hang.kind, second];
  }
  return undefined;
}

const looping = (second: number): ThreadSample => ({ cpuMs: 500 + second * 1000, state: 'same' });

test('a loop that changes nothing hangs after ten seconds of processor time', () => {
  expect(firstHang(looping)).toEqual(['stalled', 11]);
  expect(firstHang((second) => looping(second / 4))).toEqual(['stalled', 41]);
  expect(firstHang(looping, 0, 4)).toEqual(['stalled', 41]);
});

test('a page that keeps changing has a minute', () => {
  expect(firstHang((second) => ({ ...looping(second), state: `${second}` }))).toEqual(['overlong', 61]);
});

test('a wait that was asked for is no hang', () => {
  expect(firstHang(looping, 25_000)).toEqual(['stalled', 26]);
});

test('a page without a sample has half a minute from its last', () => {
  expect(firstHang(() => undefined)).toEqual(['blocked', 31]);
  expect(firstHang((second) => (second < 5 ? looping(second) : undefined))).toEqual(['blocked', 36]);
});
