import { expect, test } from 'vitest';
import { checkSteps } from './check-steps.ts';
import { addStep, type RecordedStep, toSteps } from './recorded-steps.ts';
import { stepsSchema } from './steps.ts';

const on = (action: RecordedStep['action'], selector: string, text?: string): RecordedStep => ({
  action,
  target: [[selector]],
  text,
});
const joined = (...events: RecordedStep[]) => toSteps(events.reduce(addStep, []));

test('the keys typed into one field are one step, with the last text', () => {
  expect(joined(on('type', '#a', 'x'), on('type', '#a', 'xy'), on('type', '#b', 'z'))).toEqual([
    { action: 'type', selector: '#a', text: 'xy' },
    { action: 'type', selector: '#b', text: 'z' },
  ]);
});

test('scrolling adds up until it turns round', () => {
  const scrolls = ['100', '120', '-50'].map((text): RecordedStep => ({ action: 'scroll', text }));
  expect(joined(...scrolls).map(({ text }) => text)).toEqual(['220', '-50']);
});

test('a double click replaces its two clicks, unless they met different elements', () => {
  expect(joined(on('click', '#a'), on('click', '#a'), on('dblclick', '#a'))).toEqual([
    { action: 'dblclick', selector: '#a' },
  ]);
  expect(joined(on('click', '#a'), on('click', '#b'), on('dblclick', '#b'))).toEqual([
    { action: 'click', selector: '#a' },
    { action: 'click', selector: '#b' },
  ]);
});

test('repeated clicks and keys stay apart', () => {
  const again = [on('click', '#a'), on('click', '#a'), on('press', '#a', '1'), on('press', '#a', '1')];
  expect(joined(...again)).toHaveLength(4);
});

test('tools get valid steps, with frames and shadow roots in the selector and no secret', () => {
  const steps = joined(
    { action: 'type', target: [['#password']], isSecret: true },
    { action: 'drag', target: [['iframe'], ['my-list', 'li']], dropTarget: [['#bin']] },
  );
  expect(steps).toEqual([{ action: 'drag', selector: 'iframe >>> my-list >>> li', text: '#bin' }]);
  expect(() => checkSteps(stepsSchema.parse(steps))).not.toThrow();
});
