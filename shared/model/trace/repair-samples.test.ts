import { expect, test } from 'vitest';
import { Attribution } from '../cpu/attribution.ts';
import { ProfileBuilder, ROOT } from '../cpu/thread-profile.ts';
import { repairSamples, type ScriptSpan } from './repair-samples.ts';

/** Each sample is a name and how long it lasts. */
function selfTimes(samples: [string, number][], span: ScriptSpan): Record<string, number> {
  const builder = new ProfileBuilder();
  let atMs = 0;
  for (const [functionName, ms] of samples) {
    const place = functionName.startsWith('(') ? { url: '' } : { url: '/app.js', line: 1 };
    builder.sample(builder.node(ROOT, { ...place, functionName }), atMs, ms);
    atMs += ms;
  }
  const profile = builder.build({ name: 'Main thread', sampled: true });
  repairSamples(profile, [span]);
  const { functions, gcMs, browserMs } = new Attribution(profile).between();
  const byName = functions.map(({ location, selfMs }) => [location.functionName, selfMs]);
  return { ...Object.fromEntries(byName), gcMs, browserMs };
}

test('a call keeps the time in which V8 saw no stack, but not its garbage collection', () => {
  const samples: [string, number][] = [
    ['(program)', 10],
    ['(program)', 10],
    ['track', 10],
    ['(program)', 40],
    ['(garbage collector)', 5],
    ['track', 10],
    ['(program)', 15],
    ['(program)', 20],
  ];
  expect(selfTimes(samples, { startMs: 10, endMs: 100, isCall: true })).toEqual({
    track: 85,
    gcMs: 5,
    browserMs: 30,
  });
});

test('late samples neither shorten nor stretch a call', () => {
  const samples: [string, number][] = [
    ['(program)', 50],
    ['track', 90],
    ['(program)', 10],
  ];
  expect(selfTimes(samples, { startMs: 10, endMs: 70, isCall: true })).toMatchObject({
    track: 60,
    browserMs: 90,
  });
});

test('compiling before a script, and work between two callbacks, stay with the browser', () => {
  const samples: [string, number][] = [
    ['(program)', 30],
    ['first', 5],
    ['(program)', 10],
    ['first', 5],
    ['(program)', 20],
    ['second', 5],
  ];
  expect(selfTimes(samples, { startMs: 0, endMs: 75, isCall: false })).toMatchObject({
    first: 20,
    second: 5,
    browserMs: 50,
  });
});
