import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, type Locator, test } from '@playwright/test';
import { countTokens } from 'gpt-tokenizer';
import { seriousViolations } from '../harness/axe.ts';
import { type DevToolsSession, openDevTools } from '../harness/devtools.ts';
import type { Site } from '../harness/site.ts';
import { DEMO_FOLDER, startDemo } from '../sites/demo/demo.ts';

const VIEWS = [
  'Overview',
  'Steps',
  'Network',
  'CPU',
  'Components',
  'Trace',
  'Memory',
  'Experiment',
  'Files',
  'Agents',
];
const RECORDED = { timeout: 60_000 };

// Later tests look at the reports that earlier ones left. No bridge is installed in this browser.
test.describe.configure({ mode: 'serial' });

let demo: Site;
let session: DevToolsSession;

test.beforeAll(async () => {
  demo = await startDemo();
  session = await openDevTools(demo.url);
});

test.afterAll(async () => {
  await session?.close();
  await demo?.close();
});

const view = (): Locator => session.panel.getByRole('tabpanel');
const card = (text: RegExp): Locator => view().getByRole('article').filter({ hasText: text });

function lineOf(code: string): number {
  const lines = readFileSync(join(DEMO_FOLDER, 'shop.js'), 'utf8').split('\n');
  return lines.findIndex((line) => line.includes(code)) + 1;
}

test('the overview shows live vitals with their ratings', async () => {
  const tile = (name: string): Locator => view().getByRole('region', { name });
  await expect(tile('LCP')).toContainText(/\d(ms|s) (good|needs improvement|poor)h1/);
  await expect(tile('INP')).toContainText('No interaction yet');
  await session.page.click('#checkout');
  await expect(tile('INP')).toContainText(/(needs improvement|poor)button#checkout/);
  await expect(tile('JS heap')).toContainText(/\d [kM]B/);
});

test('Diagnose names the planted causes, and links to Sources and Elements', async () => {
  await session.button('Diagnose').click();
  await expect(card(/Render-blocking script \/consent\.js/)).toBeVisible(RECORDED);
  const shift = card(/Layout shift/);

  await shift.getByRole('button', { name: 'div#banner' }).click();
  await expect.poll(session.selectedDevToolsPanel).toBe('elements');
  await expect(session.devtools.getByRole('treeitem', { selected: true })).toContainText('banner');
  await session.showDevToolsPanel();

  await shift.getByRole('button', { name: /shop\.js:\d+/ }).click();
  await expect.poll(session.selectedDevToolsPanel).toBe('sources');
  await expect(session.devtools.getByRole('tab', { name: /shop\.js/ })).toBeVisible();
  await session.showDevToolsPanel();
});

test('Copy for agent gives the text whose tokens it counts', async () => {
  const label = await session.button(/^Copy for agent/).innerText();
  const text = await session.copyWith(/^Copy for agent/);
  expect(text).toMatch(/^# Page load triage[\s\S]*consent\.js/);
  const shown = Number(label.replace(/\D/g, ''));
  expect(shown / countTokens(text)).toBeGreaterThan(0.9);
  expect(shown / countTokens(text)).toBeLessThan(1.5);
});

test('a CPU recording can be cancelled, and the next names the hot function', async () => {
  await session.show('CPU');
  await session.button('Record').click();
  await expect(session.button('Stop')).toBeVisible(RECORDED);
  await session.button('Cancel').click();
  await session.button('Record').click();
  await expect(session.button('Stop')).toBeVisible(RECORDED);
  await session.page.click('#rank');
  await session.button('Stop').click();
  const hottest = view().getByRole('grid', { name: 'Functions' }).getByRole('row').nth(1);
  await expect(hottest).toContainText('scoreProducts', RECORDED);
  await expect(hottest).toContainText(`/shop.js:${lineOf('function scoreProducts')}`);

  const inView = view().getByText(/ in view$/);
  const whole = await inView.innerText();
  await view()
    .getByRole('application', { name: /^Flame chart/ })
    .press('w');
  await expect(inView).not.toHaveText(whole);
});

test('the waterfall sorts, filters and opens a request by keyboard', async () => {
  await session.show('Network');
  await session.button('Record a load').click();
  await expect(view().getByRole('progressbar')).toBeHidden(RECORDED);
  const grid = view().getByRole('grid', { name: 'Requests' });
  await expect(grid.getByRole('row', { name: /api\/reviews/ })).toContainText('404');
  await expect(grid.getByRole('row', { name: /consent\.js/ })).toContainText('blocking');

  await grid.getByRole('button', { name: 'Status' }).press('Enter');
  await expect(grid.getByRole('row').last()).toContainText('404');

  await view().getByLabel('Filter requests').fill('consent');
  await expect(grid.getByRole('row')).toHaveCount(2);
  await grid.press('Enter');
  await expect(view().getByRole('complementary')).toContainText(`GET ${demo.url}/consent.js`);
});

test('Try without this measures the load with the request blocked', async () => {
  test.setTimeout(240_000);
  await session.button('Try without this').click();
  await expect(view().getByText(/^LCP fell by/)).toBeVisible({ timeout: 200_000 });
  await expect(view()).toContainText('blocked /consent.js');
  await expect(view()).toContainText('Differences, with 99% intervals');
});

test('a traced load has a timeline, and can be saved', async () => {
  await session.show('Trace');
  await session.button('Record a load').click();
  await expect(view()).toContainText('Hottest function: scoreProducts', RECORDED);
  await expect(card(/Render-blocking|render-blocking/).first()).toContainText('consent.js');
  await view()
    .getByRole('application', { name: /^Timeline/ })
    .press('ArrowDown');
  await expect(view().locator('.picked').first()).toContainText(/\d(ms|s) at /);

  const [download] = await Promise.all([
    session.devtools.waitForEvent('download'),
    session.button('Save capture').click(),
  ]);
  const { traceEvents } = JSON.parse(readFileSync(await download.path(), 'utf8'));
  expect(traceEvents.some(({ name }: { name: string }) => name === 'LayoutShift')).toBe(true);
});

test('a guided leak hunt names the listener, and censuses show the growth', async () => {
  await session.show('Memory');
  await session.button('Hunt a leak').click();
  for (const round of [1, 2, 3, 4]) {
    await expect(view().getByRole('status')).toContainText(`Round ${round}:`, RECORDED);
    await session.page.click('#preview');
    await session.button('Mark').click();
  }
  await expect(card(/\+1 "resize" listener/)).toContainText(
    `/shop.js:${lineOf('function fitPreview')}`,
    RECORDED,
  );

  const previews = view().getByRole('row', { name: /^Preview/ });
  await session.button('Census').click();
  await expect(previews).toHaveText('Preview4');
  await session.page.dblclick('#preview');
  await session.button('Census').click();
  await expect(previews).toHaveText('Preview6');
  await session.button('Show growth').click();
  await expect(previews).toHaveText('Preview+246');
});

test('with no bridge, a snapshot leads to the first step towards the deep link', async () => {
  await session.button('Snapshot').click();
  const guide = session.panel.getByRole('region', { name: 'Deep link' });
  await expect(guide).toContainText('No bridge answered');
  await expect(guide.locator('[aria-current]')).toContainText(/Install the bridge.* init/);
  await session.button('Close the guide').click();
});

test('with no bridge, Agents shows the command that sets it up', async () => {
  await session.show('Agents');
  await expect(view().locator('code', { hasText: /\binit$/ })).toBeVisible();
});

test('every view passes axe in both themes, and fits 400 px', async () => {
  const { panel, devtools } = session;
  for (const [theme, width] of [
    ['dark', 1100],
    ['light', 400],
  ] as const) {
    await session.setTheme(theme);
    await devtools.setViewportSize({ width, height: 720 });
    await panel.getByRole('tab', { name: 'Agents' }).focus();
    for (const name of VIEWS) {
      await devtools.keyboard.press('ArrowRight');
      await expect(panel.getByRole('tabpanel', { name })).toBeVisible();
      expect(await seriousViolations(panel), `${name}, ${theme}`).toEqual([]);
      expect(await panel.evaluate('document.documentElement.scrollWidth')).toBeLessThanOrEqual(width);
    }
  }
});
