import { expect, test } from 'vitest';
import { fromCallFrame } from '../../report/location.ts';
import { fromProfileFile } from '../cpu/v8-profile.ts';
import { asEvent } from '../trace/events.ts';

test('a line that is text is counted as a number, and one that is null is not known', () => {
  const frame = JSON.parse('{"lineNumber":"3","columnNumber":null}');
  expect(fromCallFrame(frame)).toMatchObject({ line: 4, column: undefined });
});

test('a null time is not taken for 0', () => {
  const profile = JSON.parse('{"nodes":[{"id":1,"callFrame":{}}],"samples":[1,1],"timeDeltas":[5,null]}');
  expect(() => fromProfileFile(profile)).toThrow(/is null/);
  expect(asEvent({ ph: 'X', ts: null })).toBeUndefined();
});

test("numbers as text are refused in a browser's trace, and read in another program's", () => {
  expect(() => asEvent({ ph: 'X', cat: 'devtools.timeline', pid: '1', ts: '5' })).toThrow(/stored as text/);
  expect(asEvent({ ph: 'X', cat: 'build', pid: 'main', ts: '5' })?.ts).toBe(5);
});
