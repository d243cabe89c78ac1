import { closeSync, openSync, writeSync } from 'node:fs';
import { chromium, type Page } from 'playwright';
import { findTestBrowser } from './browser-path.ts';

/** Opens a page in a plain browser, so that the snapshots of it owe nothing to PEN. */
export async function withPlainPage<T>(url: string, use: (page: Page) => Promise<T>): Promise<T> {
  const browser = await chromium.launch({ executablePath: findTestBrowser() });
  try {
    const page = await browser.newPage();
    await page.goto(url, { timeout: 0 });
    return await use(page);
  } finally {
    await browser.close();
  }
}

/** Saves a heap snapshot of the page, as DevTools does. */
export async function saveHeapSnapshot(page: Page, path: string): Promise<void> {
  const session = await page.context().newCDPSession(page);
  const file = openSync(path, 'w');
  session.on('HeapProfiler.addHeapSnapshotChunk', ({ chunk }) => writeSync(file, chunk));
  try {
    await session.send('HeapProfiler.takeHeapSnapshot');
  } finally {
    closeSync(file);
    await session.detach();
  }
}
