import { fileURLToPath } from 'node:url';
import { type Browser, type CDPSession, chromium, type Page } from 'playwright';
import { findTestBrowser } from '../../harness/browser-path.ts';
import type { Case, Step } from '../case.ts';

export interface Probe {
  lcpMs: number;
  inpMs: number;
  cls: number;
  tbtMs: number;
  scriptBytes: number;
  blobUrls: number;
}

export interface Tab {
  page: Page;
  cdp: CDPSession;
}

/** The browser that PEN launches, with nothing of PEN in it. */
export async function withPlainBrowser<Result>(
  use: (browser: Browser) => Promise<Result>,
  args: string[] = [],
): Promise<Result> {
  const browser = await chromium.launch({ executablePath: findTestBrowser(), args });
  return use(browser).finally(() => browser.close());
}

/** A tab with an empty cache, and the screen and speed that PEN's call has. */
export async function withTab<Result>(
  browser: Browser,
  { isPhone }: Case,
  use: (tab: Tab) => Promise<Result>,
): Promise<Result> {
  const context = await browser.newContext(
    isPhone
      ? { viewport: { width: 412, height: 823 }, isMobile: true, hasTouch: true }
      : { viewport: { width: 1280, height: 720 } },
  );
  try {
    await context.addInitScript({ path: fileURLToPath(new URL('page-probe.js', import.meta.url)) });
    const page = await context.newPage();
    const cdp = await context.newCDPSession(page);
    await cdp.send('Performance.enable', { timeDomain: 'threadTicks' });
    if (isPhone) {
      await cdp.send('Emulation.setCPUThrottlingRate', { rate: 4 });
      await cdp.send('Network.enable');
      await cdp.send('Network.emulateNetworkConditions', {
        offline: false,
        latency: 165,
        downloadThroughput: 1_012_500,
        uploadThroughput: 168_750,
      });
    }
    return await use({ page, cdp });
  } finally {
    await context.close();
  }
}

export const readProbe = (page: Page): Promise<Probe> => page.evaluate('readProbe()');

const nextPaint = (page: Page): Promise<unknown> =>
  page.evaluate('new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))');

async function runStep(page: Page, { action, selector, text = '', ms = 0 }: Step): Promise<unknown> {
  const element = selector ? page.locator(selector).first() : page.getByText(text);
  if (action === 'wait')
    return selector || text ? element.waitFor({ state: 'attached' }) : page.waitForTimeout(ms);
  if (action === 'click') return element.click();
  if (action === 'scroll') return page.mouse.wheel(0, 600);
  await element.focus();
  for (const key of text) {
    await page.keyboard.press(key);
    await nextPaint(page);
  }
}

export async function runSteps(page: Page, steps: Step[]): Promise<void> {
  for (const step of steps) {
    await runStep(page, step);
    await nextPaint(page);
  }
}
