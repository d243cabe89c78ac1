import { expect, type Page, test } from '@playwright/test';
import { seriousViolations } from '../harness/axe.ts';
import { type DevToolsSession, openDevTools } from '../harness/devtools.ts';
import { type Pen, startPen } from '../harness/mcp.ts';
import { type Site, startSite } from '../harness/site.ts';

const AGENT_NAME = 'Agent <img src=x>';

test.describe.configure({ mode: 'serial' });

let site: Site;
let session: DevToolsSession;
let agent: Pen;

test.beforeAll(async () => {
  site = await startSite({
    '/': '<!doctype html><title>Till</title><h1>&lt;img src=x&gt; planted heading</h1>',
  });
  session = await openDevTools(site.url, { bridge: true });
  await session.show('Agents');
  await expect(session.panel.getByText('No agent connected')).toBeVisible();
  agent = await startPen(['--no-auto-launch', '--no-deep'], { home: session.home, name: AGENT_NAME });
});

test.afterAll(async () => {
  await agent?.close();
  await session?.close();
  await site?.close();
});

const badgeText = (): Promise<string> => session.panel.evaluate('chrome.action.getBadgeText({})');

/** In a background tab, so that the active tab is the inspected one, as it is under the real popup. */
async function openPopup(): Promise<Page> {
  const opened = session.context.waitForEvent('page');
  await session.panel.evaluate(`chrome.tabs.create({ url: '/extension/popup/popup.html', active: false })`);
  return opened;
}

test("the feed shows an agent's call with its arguments and the very reply, as text", async () => {
  const { panel } = session;
  const reply = await agent.text('pen_page_content', { mode: 'text' });
  expect(reply).toContain('planted heading');
  await expect(panel.getByText(`Connected: ${AGENT_NAME}`)).toBeVisible();
  const row = panel.getByRole('row', { name: /pen_page_content \{"mode":"text"\}/ });
  await expect(row).toContainText(/\d+(ms|s)\d+$/);
  await row.click();
  await expect(panel.getByRole('complementary').locator('pre').last()).toHaveText(reply);
  await expect(panel.locator('img')).toHaveCount(0);
  for (const theme of ['dark', 'light'] as const) {
    await session.setTheme(theme);
    expect(await seriousViolations(panel)).toEqual([]);
  }
});

test('pausing stops the running call and refuses the next, and the badge says so', async () => {
  const { panel } = session;
  const running = agent.call('pen_interact', { steps: [{ action: 'wait', ms: 30_000 }] });
  await expect(panel.getByRole('row', { name: /pen_interact/ })).toContainText('running');
  await expect.poll(badgeText).toMatch(/^\d+$/);

  await panel.getByRole('switch', { name: 'Pause agents' }).click();
  expect(await running).toMatchObject({ isError: true, text: expect.stringContaining('paused') });
  expect((await agent.call('pen_page_content')).text).toContain('paused');
  await expect.poll(badgeText).toBe('off');

  await panel.getByRole('switch', { name: 'Pause agents' }).click();
  await expect(panel.getByText(`Connected: ${AGENT_NAME}`)).toBeVisible();
  expect(await agent.text('pen_page_content')).toContain('planted heading');
  await expect.poll(badgeText).toBe('');
});

test('throttling shows what is in force, whoever set it', async () => {
  const { panel, page } = session;
  const [cpu, network] = [panel.getByLabel('CPU throttling'), panel.getByLabel('Network throttling')];
  await agent.text('pen_emulate', { cpuThrottling: 3 });
  await expect(cpu).toHaveValue('3');
  await network.selectOption('offline');
  await expect.poll(() => page.evaluate(() => navigator.onLine)).toBe(false);
  await expect(network).toHaveValue('offline');
  await cpu.selectOption('1');
  await network.selectOption('none');
  await expect.poll(() => agent.text('pen_emulate')).toContain('Nothing is emulated');
});

test('the popup allows a site, and the panel takes it back', async () => {
  const { panel, page } = session;
  const origin = `http://shop.example:${site.port}`;
  await page.goto(origin);
  expect((await agent.call('pen_page_content')).isError).toBe(true);

  const popup = await openPopup();
  await expect(popup.getByText(`Connected: ${AGENT_NAME}`)).toBeVisible();
  expect(await seriousViolations(popup)).toEqual([]);
  await popup.getByRole('button', { name: 'Allow this site' }).click();
  await expect(popup.getByRole('button', { name: 'Stop allowing' })).toBeVisible();
  await popup.close();
  expect(await agent.text('pen_page_content')).toContain('planted heading');

  await panel.getByRole('button', { name: `Stop allowing ${origin}` }).click();
  await expect(panel.getByRole('button', { name: 'Allow this site' })).toBeVisible();
  expect((await agent.call('pen_page_content')).isError).toBe(true);
});

test('the panel carries on after Chrome stops the service worker', async () => {
  const { panel, context, page } = session;
  await page.goto(site.url);
  await expect(panel.getByRole('grid', { name: 'Calls on this tab' })).toBeVisible();
  const cdp = await context.newCDPSession(page);
  await cdp.send('ServiceWorker.enable');
  await cdp.send('ServiceWorker.stopAllWorkers');
  // The feed lives in the worker, so an empty one shows that the panel is talking to a new worker.
  await expect(panel.getByText('No calls on this tab yet')).toBeVisible();
  await session.show('Network');
  await panel.getByRole('button', { name: 'Record a load' }).click();
  await expect(panel.getByRole('grid', { name: 'Requests' }).getByRole('row').nth(1)).toContainText('200');
});
