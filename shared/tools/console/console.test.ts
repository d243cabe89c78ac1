import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ConsoleBuffer } from '../../model/console/console-buffer.ts';
import { splitStack } from '../../model/console/error-stack.ts';
import { toItem } from './console-items.ts';

test('what is held and what was dropped add up to what was logged, within the limits', () => {
  const message = fc.record({
    level: fc.constantFrom('error', 'log'),
    text: fc.string({ maxLength: 30 }),
    stack: fc.constant([]),
  });
  const property = fc.property(fc.array(message, { size: 'large' }), (logged) => {
    const buffer = new ConsoleBuffer({ groups: 10, totalChars: 120, messageChars: 50 });
    for (const one of logged) buffer.add(one);
    const { groups, dropped } = buffer.read();
    expect(groups.reduce((sum, group) => sum + group.count, dropped)).toBe(logged.length);
    expect(groups.length).toBeLessThanOrEqual(10);
    expect(groups.map((group) => group.text).join('').length).toBeLessThanOrEqual(120);
  });
  fc.assert(property, { seed: 3 });
});

test('a reader is sent only what changed, until something is removed', () => {
  const buffer = new ConsoleBuffer();
  const log = (text) => buffer.add({ level: 'log', text, stack: [] });
  log('a');
  log('b');
  const known = buffer.read();
  log('a');
  expect(buffer.read(known).groups).toMatchObject([{ text: 'a', count: 2 }]);
  buffer.clear();
  expect(buffer.read(known).epoch).not.toBe(known.epoch);
});

test('splits an error into its message and frames', () => {
  const stack =
    'Error: two\nlines\n    at async Cart.add (http://h:1/a.js:3:9)\n    at Array.map (<anonymous>)\n    at http://h:1/b.js?v=1:4:2';
  expect(splitStack(stack)).toEqual({
    message: 'Error: two\nlines',
    stack: [
      { url: 'http://h:1/a.js', line: 3, column: 9, functionName: 'Cart.add' },
      { url: 'http://h:1/b.js?v=1', line: 4, column: 2 },
    ],
  });
});

test("blames the page's own frame, and says where a library raised it", () => {
  const stack = [
    { url: 'node_modules/lib/x.js', line: 1, functionName: 'check', ignored: true },
    { url: 'src/app.ts', line: 7, functionName: 'save' },
    { url: 'node_modules/lib/y.js', line: 2, ignored: true },
  ];
  expect(toItem({ level: 'error', text: 'no', count: 1 }, stack, '')).toEqual({
    text: 'error: no',
    location: stack[1],
    details: ['raised in check node_modules/lib/x.js:1', 'in save', '1 more frame'],
  });
});
