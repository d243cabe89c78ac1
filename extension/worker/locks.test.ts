import { expect, test } from 'vitest';
import { Locks } from './locks.ts';

const [ada, bob] = [{ name: 'ada' }, { name: 'bob' }];

test('a second caller is told who holds the lock, and for how long', () => {
  let now = 0;
  const locks = new Locks(() => now);
  const holder = { tool: 'pen_capture_trace', client: ada };
  locks.take('tracing', holder);
  now = 4000;
  expect(() => locks.take('tracing', { tool: 'pen_cpu_profile', client: bob })).toThrow(
    'pen_capture_trace (ada, for 4 s)',
  );
  locks.take('heap', { tool: 'pen_heap_snapshot', client: bob });
  locks.release(holder);
  expect(locks.list().map(({ name }) => name)).toEqual(['heap']);
});

test('a kept lock passes only to the same tool of the same client', () => {
  const locks = new Locks();
  const start = { tool: 'pen_heap_track', client: ada };
  locks.take('heap', start);
  locks.release(start, true);
  expect(() => locks.take('heap', { tool: 'pen_heap_track', client: bob })).toThrow('Wait for it');
  expect(() => locks.take('heap', { tool: 'pen_heap_snapshot', client: ada })).toThrow('action "stop"');
  const stop = { ...start };
  locks.take('heap', stop);
  locks.release(stop);
  expect(locks.list()).toEqual([]);
});
