import { expect, test } from 'vitest';
import { stepsIn } from './steps-file.ts';

const click = { action: 'click', selector: '#a' };
const convert = (...steps: object[]) => stepsIn({ title: 'Flow', steps });
const key = (type: string, name: string) => ({ type, key: name, target: 'main' });

test.each([[click], [[click]], [{ steps: [click] }], [[{ steps: [click] }]]])('reads %j', (given) => {
  expect(stepsIn(given)).toEqual({ steps: [click], notes: [] });
});

test('turns each kind of recorded step into its own', () => {
  const selectors = [['aria/Save'], ['#a'], ['xpath///*[@id="a"]'], ['pierce/#a'], ['text/Save']];
  const { steps, notes } = convert(
    { type: 'setViewport', width: 800, height: 600 },
    { type: 'navigate', url: 'chrome://new-tab-page/' },
    { type: 'navigate', url: 'http://localhost:3000/', assertedEvents: [{ type: 'navigation' }] },
    { type: 'click', selectors, offsetX: 3, offsetY: 4 },
    { type: 'click', selectors: ['text/Save', 'aria/Save'], button: 'secondary', timeout: 90_000 },
    { type: 'doubleClick', selectors: [['my-list', 'li']], frame: [1, 0] },
    { type: 'hover', selectors, target: 'https://pay.test/', frame: [] },
    { type: 'change', selectors, value: 'x' },
    { type: 'scroll', y: 300 },
    { type: 'scroll', y: 200.4 },
    { type: 'waitForElement', selectors },
    { type: 'waitForElement', selectors, count: 0 },
    { type: 'waitForExpression', expression: 'true' },
  );
  expect(steps).toEqual([
    { action: 'goto', url: 'http://localhost:3000/' },
    click,
    { action: 'rightclick', selector: 'aria/Save', ms: 30_000 },
    { action: 'dblclick', selector: 'frame/1 >>> frame/0 >>> my-list >>> li' },
    { action: 'hover', selector: '#a' },
    { action: 'type', selector: '#a', text: 'x' },
    { action: 'scroll', text: '300' },
    { action: 'scroll', text: '-100' },
    { action: 'wait', selector: '#a' },
  ]);
  expect(notes.map((note) => /^Step (\d+)/.exec(note)?.[1])).toEqual(['1', '2', '12', '13']);
});

test('joins keys with the modifiers that are held', () => {
  const { steps } = convert(
    ...[key('keyDown', 'Meta'), key('keyDown', 'a'), key('keyUp', 'Meta'), key('keyUp', 'a')],
    ...[key('keyDown', 'Enter'), key('keyUp', 'Enter')],
  );
  expect(steps).toEqual(['Meta+a', 'Enter'].map((text) => ({ action: 'press', text })));
});

test("the caller's page replaces a recording's first load, but not a goto step", () => {
  const recording = [{ type: 'navigate', url: 'http://a.test/' }, click];
  expect(stepsIn(recording, 'http://a.test')).toEqual({ steps: [click], notes: [] });
  expect(stepsIn(recording, 'http://b.test/').notes[0]).toContain('run on http://b.test/ instead');
  expect(stepsIn([{ action: 'goto', url: 'http://a.test/' }], 'http://a.test/').steps).toHaveLength(1);
});

test.each([
  [{ type: 'click', selectors: ['a'], button: 'auxiliary' }, /left and right/],
  [{ type: 'click', selectors: 'a' }, /Its selectors is not/],
  [{ type: 'swipe' }, /no step of the type "swipe"/],
])('refuses %j', (step, reason) => {
  expect(() => convert(click, step)).toThrow(reason);
  expect(() => convert(click, step)).toThrow(/^Step 2 /);
});
