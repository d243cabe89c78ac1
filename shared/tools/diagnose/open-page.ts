import { PenError } from '../../base/pen-error.ts';
import { duration } from '../../base/units.ts';
import { sleep } from '../../base/waiting.ts';
import { BLANK_PAGE } from '../../model/access/policy.ts';
import { signInNeeded } from '../../model/page/load-failure.ts';
import type { Navigation } from '../../model/page/readings.ts';
import type { Step } from '../../model/page/steps.ts';
import type { Page, ToolContext } from '../context.ts';

export interface WorkflowArgs {
  url?: string;
  steps?: Step[];
}

const QUIET_MS = 300;
/** After the load event or the last step. A page that polls or streams never goes quiet. */
const MOST_WAITING_MS = 6000;
/** A timer due later than this is an idle time-out or a poll, not a step of the load. */
const NEAR_TIMER_MS = 4000;
/** Of the main thread's time. */
const BUSY_SCRIPT_SHARE = 0.4;

/** The tab, which must hold a page unless the workflow is about to open one. */
export async function pageFor(context: ToolContext, { url, steps }: WorkflowArgs): Promise<Page> {
  if (url) await context.browser.checkAccess(url);
  const page = await context.browser.page();
  if (url || steps?.[0]?.action === 'goto' || page.info.url !== BLANK_PAGE) return page;
  throw new PenError(
    'There is no page to examine.',
    'The tab is blank.',
    'Pass url, or pick a tab with pen_select_page.',
  );
}

/** Loads `url`, or without one the tab's page again. */
export async function loadOrReload(context: ToolContext, page: Page, url?: string): Promise<Navigation> {
  context.progress('Loading the page');
  // Going to the same address with a fragment would only scroll.
  const staysInDocument =
    url?.includes('#') && url.split('#')[0] === (await page.collect.whereabouts()).url.split('#')[0];
  if (staysInDocument) await page.collect.navigate({ action: 'goto', url: BLANK_PAGE });
  const navigation = await page.collect.navigate(url ? { action: 'goto', url } : { action: 'reload' });
  // The numbers of a refusal must not pass for the app's.
  if (navigation.status === 401) throw signInNeeded(navigation.url);
  if (navigation.loaded || navigation.status !== undefined) return navigation;
  // The tab still shows the page before, whose numbers must not pass for this one's.
  throw new PenError(
    `The server sent no response in ${duration(navigation.elapsedMs)}.`,
    'It is stuck or very slow, so there is no page to examine.',
    "Check the server's log, then call again.",
  );
}

/** Gives a function that tells whether script has filled the thread since now, in tasks of any length. */
async function watchScript({ collect }: Page): Promise<() => Promise<boolean>> {
  const scriptMs = async (): Promise<number> => (await collect.counters()).all.ScriptDuration * 1000;
  const beforeMs = await scriptMs();
  const startedAt = Date.now();
  return async () => (await scriptMs()) - beforeMs > (Date.now() - startedAt) * BUSY_SCRIPT_SHARE;
}

/**
 * Waits until the network is quiet, the thread is free, no timer is about to fire and the page shows more than a
 * placeholder, which for a static page is at once. Says whether it got there. Timers and placeholders are seen only
 * after `observePage`.
 */
export async function comeToRest(context: ToolContext, page: Page): Promise<boolean> {
  const { collect } = page;
  context.progress('Waiting for the page to come to rest');
  const startedAt = Date.now();
  const leftMs = (): number => startedAt + MOST_WAITING_MS - Date.now();
  while (leftMs() > 0) {
    const wasBusy = await watchScript(page);
    const { settled } = await collect.settle({ quietMs: QUIET_MS, timeoutMs: leftMs() });
    const withinMs = startedAt + NEAR_TIMER_MS - Date.now();
    // It fails if the page navigates just then, which is no rest either.
    const busyMs = await collect.busyForMs({ withinMs, quietMs: QUIET_MS }).catch(() => 1);
    context.signal.throwIfAborted();
    const isUnfinished = async (): Promise<boolean> =>
      (await wasBusy()) || (await collect.findPlaceholder()) !== undefined;
    if (busyMs === 0 && (withinMs <= 0 || !(await isUnfinished().catch(() => true)))) return settled;
    await sleep(Math.min(busyMs, Math.max(0, leftMs())), context.signal);
  }
  return false;
}
