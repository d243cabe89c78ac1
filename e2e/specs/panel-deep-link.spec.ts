import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { expect, type Locator, test } from '@playwright/test';
import { seriousViolations } from '../harness/axe.ts';
import { type DevToolsSession, openDevTools } from '../harness/devtools.ts';
import { type Site, startSite } from '../harness/site.ts';

const RECORDED = { timeout: 40_000 };
const APP = `class Order {}
class Draft { lines = new Array(5000).fill(1.5) }
window.shop = { orders: Array.from({ length: 700 }, () => new Order()), drafts: [] };
function keepDraft() { shop.drafts.push(new Draft()); }
document.querySelector('#draft').onclick = keepDraft;
function neverCalled() { return '${'x'.repeat(50_000)}'; }`;

// Each test leaves the link as the next one needs it.
test.describe.configure({ mode: 'serial' });

let site: Site;
let session: DevToolsSession;

test.beforeAll(async () => {
  site = await startSite({
    '/': '<!doctype html><h1>Shop</h1><button id="draft">Draft</button><script src="/app.js"></script>',
    '/app.js': APP,
  });
  // The site rules that keep agents from this name do not bind the user.
  session = await openDevTools(`http://shop.example:${site.port}/`, { bridge: true, remoteDebugging: true });
});

test.afterAll(async () => {
  await session?.close();
  await site?.close();
});

const view = (): Locator => session.panel.getByRole('tabpanel');
const guide = (): Locator => session.panel.getByRole('region', { name: 'Deep link' });

async function diagnose(what: string): Promise<void> {
  await session.show('Overview');
  await view().getByLabel('What to diagnose').selectOption(what);
  await session.button('Diagnose').click();
}

test('the guide leads to the switch, and the snapshot follows once the link is open', async () => {
  const portFile = join(session.profile, 'DevToolsActivePort');
  renameSync(portFile, `${portFile}.off`);
  await session.show('Memory');
  await session.button('Snapshot').click();
  await expect(guide()).toContainText('Remote debugging is off');
  await expect(guide().locator('[aria-current]')).toContainText('Turn on remote debugging');
  expect(await seriousViolations(session.panel)).toEqual([]);
  await expect.poll(session.runningHosts).toBe(1);

  renameSync(`${portFile}.off`, portFile);
  await session.button('Connect').click();
  const orders = view().getByRole('row', { name: /^Order / });
  await expect(orders).toContainText('700', RECORDED);
  await expect(guide()).toBeHidden();
  expect(session.runningHosts()).toBe(2);

  await orders.getByRole('gridcell').first().click();
  await expect(view().getByRole('complementary')).toContainText(/shop.*orders/);
});

test('a leak hunt gives the holder with its size', async () => {
  await session.button('Hunt a leak').click();
  for (const round of [1, 2, 3, 4]) {
    await expect(view().getByRole('status')).toContainText(`Round ${round}:`, RECORDED);
    await session.page.click('#draft');
    await session.button('Mark').click();
  }
  const holders = view().getByRole('article').first().getByRole('figure', { name: 'Held by' });
  await expect(holders).toContainText(/window\.shop\s*Object\.drafts/, RECORDED);
  await expect(view().getByRole('article').first()).toContainText(/40(\.\d)? kB/);
  await expect(view()).not.toContainText('extension alone');
});

test('allocation tracking can be cancelled, and the next run names the function', async () => {
  await session.button('Track').click();
  await expect(session.button('Stop')).toBeVisible(RECORDED);
  await session.button('Cancel').click();
  await session.button('Track').click();
  await expect(session.button('Stop')).toBeVisible(RECORDED);
  await session.page.click('#draft');
  await session.button('Stop').click();
  await expect(view()).toContainText('keepDraft', RECORDED);
  await expect(view().getByRole('progressbar')).toBeHidden(RECORDED);
  await expect(view().getByRole('alert')).toBeHidden();
});

test('coverage finds the function that never ran', async () => {
  await diagnose('Unused JavaScript');
  await expect(
    view()
      .getByRole('row', { name: /app\.js/ })
      .first(),
  ).toContainText(/50\.\d kB.*99\.\d%/, RECORDED);
});

test('Lighthouse audits the inspected tab, and leaves it where it was', async () => {
  const url = session.page.url();
  await diagnose('Lighthouse, desktop');
  await expect(view()).toContainText(/Scores: Performance \d+, Accessibility \d+/, { timeout: 100_000 });
  await expect(view().getByRole('article').filter({ hasText: '<title>' })).toBeVisible();
  expect(session.page.url()).toBe(url);
});

test('the bridge ends on Disconnect, and with DevTools', async () => {
  await session.button('Deep link').click();
  await session.button('Disconnect').click();
  await expect.poll(session.runningHosts).toBe(1);
  await session.button('Connect').click();
  await expect(guide()).toBeHidden();
  expect(session.runningHosts()).toBe(2);
  await session.devtools.close();
  await expect.poll(session.runningHosts).toBe(1);
});
