import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, type Locator, test } from '@playwright/test';
import { seriousViolations } from '../harness/axe.ts';
import { findTestBrowser } from '../harness/browser-path.ts';
import { runPen } from '../harness/cli.ts';
import { type DevToolsSession, openDevTools } from '../harness/devtools.ts';
import type { Site } from '../harness/site.ts';
import { SECRET, startPicturesSite } from '../sites/pictures.ts';

const RECORDED = { timeout: 60_000 };

let site: Site;
let session: DevToolsSession;

test.beforeAll(async () => {
  site = await startPicturesSite();
  session = await openDevTools(site.url);
});

test.afterAll(async () => {
  await session?.close();
  await site?.close();
});

const view = (): Locator => session.panel.getByRole('tabpanel');
const figure = (within: Locator, name: RegExp): Locator => within.getByRole('figure', { name });

/** A mark's outline in percent of its frame, and the colours just inside and outside its lower edge, and at the top. */
function readMark(root: Locator, kind: string) {
  return root.locator(`i[data-mark=${kind}]`).evaluate(async (mark: HTMLElement) => {
    const image = mark.parentElement?.querySelector('img') as HTMLImageElement;
    await image.decode();
    const context = new OffscreenCanvas(100, 100).getContext('2d') as OffscreenCanvasRenderingContext2D;
    context.drawImage(image, 0, 0, 100, (100 * image.height) / (mark.parentElement?.clientHeight ?? 0));
    const { left, top, width, height } = mark.style;
    const box = [left, top, width, height].map((side) => Math.round(Number.parseFloat(side)));
    const colours = [box[1] + box[3] - 2, box[1] + box[3] + 2, 5].map((y) =>
      [...context.getImageData(35, y, 1, 1).data.slice(0, 3)]
        .map((value) => (value > 127 ? 'f' : '0'))
        .join(''),
    );
    return { box, colours };
  });
}

async function expectPicturesOfLoad(root: Locator, linkRole: 'button' | 'link'): Promise<void> {
  const segment = figure(root, /^Critical path/).getByRole(linkRole, { name: /blocker\.js/ });
  await segment.press('Enter', RECORDED);
  await expect(root.getByRole('article').filter({ hasText: 'Render-blocking' })).toBeFocused();
  expect(await readMark(root, 'lcp')).toEqual({ box: [10, 0, 50, 40], colours: ['f00', 'fff', 'f00'] });
  expect(await readMark(root, 'shift')).toEqual({ box: [10, 30, 50, 40], colours: ['f00', 'fff', '00f'] });
}

test('the critical path leads to its finding, and the filmstrip outlines what was painted and what moved', async () => {
  await session.button('Diagnose').click();
  await expectPicturesOfLoad(view(), 'button');
  await figure(view(), /^Critical path/)
    .getByText('As a table')
    .press('Enter');
  await expect(figure(view(), /^Critical path/).getByRole('row', { name: /blocker\.js/ })).toBeVisible();

  await session.setTheme('dark');
  await session.devtools.setViewportSize({ width: 500, height: 720 });
  const name = view().getByRole('grid', { name: 'Requests' }).getByText('/blocker.js', { exact: true });
  await name.scrollIntoViewIfNeeded();
  await expect(name).toBeInViewport();
  expect(await seriousViolations(session.panel)).toEqual([]);
  await session.devtools.setViewportSize({ width: 1100, height: 720 });
});

test("a leak's card shows its holders, its growth by round and its masked source", async () => {
  await session.show('Memory');
  await session.button('Hunt a leak').click();
  for (const round of [1, 2, 3, 4]) {
    await expect(view().getByRole('status')).toContainText(`Round ${round}:`, RECORDED);
    await session.page.click('#leak');
    await session.button('Mark').click();
  }
  const card = view().getByRole('article').first();
  await expect(card.locator('mark')).toContainText("shop.orders.push(new Order('<b>bold</b>'", RECORDED);
  await expect(card.locator('pre')).toContainText('const password');
  await expect(card).not.toContainText(SECRET);
  await expect(figure(card, /^Held by/)).toContainText('shop.orders');
  await expect(figure(card, /^Gained/).locator('td:last-child')).toHaveText(['0', '100', '200', '300']);
  expect(await seriousViolations(session.panel)).toEqual([]);
});

test('the HTML report has the same pictures, also of an emulated phone, and they work without scripts', async () => {
  const file = join(session.home, 'report.html');
  const env = { PEN_HOME: join(session.home, 'audit'), PEN_BROWSER: findTestBrowser() };
  const { code, stderr } = await runPen(['audit', site.url, '--device', 'mobile', '--html', file], { env });
  expect(code, stderr).toBe(0);
  const page = await session.context.newPage();
  await page.goto(pathToFileURL(file).href);
  await expectPicturesOfLoad(page.locator('main'), 'link');
  expect(await seriousViolations(page)).toEqual([]);
  await page.close();
});
