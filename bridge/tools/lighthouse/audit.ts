import type { MessagePort } from 'node:worker_threads';
import lighthouse, { desktopConfig, type Flags } from 'lighthouse';
import { messageOf } from '../../../shared/base/pen-error.ts';
import type { Outcome, WorkerInput } from './messages.ts';
import { createRelayedPage } from './relayed-page.ts';
import { describeLighthouse } from './report.ts';

/** Error reporting needs no flag: only Lighthouse's own command line ever starts it. */
const FLAGS: Flags = {
  logLevel: 'silent',
  // It would clear the site's storage and the whole browser's cache. PEN bypasses the cache instead.
  disableStorageReset: true,
  disableFullPageScreenshot: true,
  // The first visits a chrome:// page, where the extension loses the tab. The others only make pictures.
  skipAudits: ['bf-cache', 'screenshot-thumbnails', 'final-screenshot', 'script-treemap-data'],
};

/** Runs in a worker thread. */
export async function audit(
  port: MessagePort,
  { url, categories, device, sessionId }: WorkerInput,
): Promise<Outcome> {
  try {
    const config = device === 'desktop' ? desktopConfig : undefined;
    // Lighthouse asks for a whole puppeteer Page, and uses two of its methods.
    const page = createRelayedPage(port, sessionId) as Parameters<typeof lighthouse>[3];
    const result = await lighthouse(url, { ...FLAGS, onlyCategories: categories }, config, page);
    if (!result) return { failure: 'It gave no result.' };
    const { runtimeError } = result.lhr;
    return runtimeError
      ? { failure: runtimeError.message, code: runtimeError.code }
      : { report: describeLighthouse(result.lhr) };
  } catch (error) {
    return { failure: messageOf(error) };
  }
}
