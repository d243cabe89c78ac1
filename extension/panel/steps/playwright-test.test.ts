import { parse } from '@babel/parser';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { RecordedStep } from '../../../shared/model/page/recorded-steps.ts';
import { playwrightTest } from './playwright-test.ts';
import { agentCall, isUse, USES } from './uses.ts';

const url = 'http://localhost:3000/';
const click: RecordedStep = { action: 'click', target: [['#save']] };

/** The code with its string literals taken out, and their values. */
function split(code: string): { shape: string; strings: string[] } {
  const strings: string[] = [];
  const shape = JSON.stringify(
    parse(code, { sourceType: 'module', plugins: ['typescript'] }).program,
    (key, node) => {
      if (node?.type === 'StringLiteral') return void strings.push(node.value);
      return /^(start|end|loc|extra|parenStart)$/.test(key) ? undefined : node;
    },
  );
  return { shape, strings };
}

test("a page's text stays inside string literals", () => {
  const withText = (text: string): string =>
    playwrightTest('interaction', {
      url: text,
      steps: (['type', 'select', 'press', 'goto'] as const).map((action) => ({
        action,
        target: [[`[title="${text}"]`]],
        text,
        url: text,
      })),
    });
  const { shape } = split(withText('plain'));
  const awkward = fc.constantFrom(
    "'",
    '"',
    '\\',
    '`',
    '$',
    '{',
    '\n',
    '\u2028',
    '\u202e',
    '*/',
    ');',
    '\ud800',
    'a',
  );
  fc.assert(
    fc.property(fc.string({ unit: awkward }), (text) => {
      const written = split(withText(text));
      expect(written.shape).toBe(shape);
      expect(written.strings.filter((value) => value === text).length).toBeGreaterThanOrEqual(5);
    }),
    { seed: 1, numRuns: 50 },
  );
});

test.each(Object.keys(USES).filter(isUse))('the test for %s is valid code with a check', (use) => {
  const code = playwrightTest(use, { url, steps: [click] });
  expect(split(code).strings).toContain('#save');
  expect(code).toMatch(/toMeetBudget|not\.toLeak/);
});

test('frames, shadow roots, dialogs and passwords take the forms that Playwright needs', () => {
  const code = playwrightTest('leak', {
    url,
    steps: [
      { action: 'click', target: [['#pay'], ['card-field', ':host > b']] },
      { action: 'dialog', text: 'dismiss' },
      { action: 'type', target: [['#password']], isSecret: true },
    ],
  });
  expect(code).toContain(`    page.once('dialog', (dialog) => dialog.dismiss());
    await page.locator('#pay').contentFrame().locator('card-field').locator(':scope > b').click();
    await page.locator('#password').fill(process.env.PASSWORD ?? '');`);
});

test('scrolling alone gets a budget of frames, as the browser times no interaction in it', () => {
  expect(playwrightTest('interaction', { url, steps: [{ action: 'scroll', text: '300' }] })).toContain(
    'droppedFrames',
  );
});

test("an agent's call loads the page first where the tool cannot", () => {
  expect(agentCall('renders', { url, steps: [click] })).toBe(
    `pen_navigate {"url":"${url}"}\npen_renders {"steps":[{"action":"click","selector":"#save"}]}`,
  );
});
