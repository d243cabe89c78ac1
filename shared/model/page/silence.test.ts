import { expect, test } from 'vitest';
import { type Pulse, Silence } from './silence.ts';

/** Takes the pulse every second, and gives the kind of the first hang and its second. */
function firstHang(pulseAt: (second: number) => Pulse | undefined, allowedMs = 0, slowdown = 1) {
  const silence = new Silence();
  for (let second = 0; second < 300; second++) {
    silence.asked(second * 1000);
    const pulse = pulseAt(second);
    if (pulse) silence.heard(pulse);
    const hang = silence.hang(second * 1000, allowedMs, slowdown);
    if (hang) return [hang.kind, second];
  }
  return undefined;
}

const looping = (second: number): Pulse => ({ cpuMs: 500 + second * 1000, state: 'same' });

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

test('a page without a pulse has half a minute from its last', () => {
  expect(firstHang(() => undefined)).toEqual(['blocked', 31]);
  expect(firstHang((second) => (second < 5 ? looping(second) : undefined))).toEqual(['blocked', 36]);
});
