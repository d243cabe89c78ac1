import { poll, sleep } from '../../base/waiting.ts';
import type { Vitals } from '../../model/audits/vitals.ts';
import type { Step } from '../../model/page/steps.ts';
import type { CodeLocation } from '../../report/location.ts';
import { runActivity } from '../activity.ts';
import type { Page, ToolContext } from '../context.ts';
import { locateOffset } from '../sources/locate-offset.ts';
import { mapLocations } from '../sources/map-locations.ts';

const LOAD_TIMEOUT_MS = 10_000;

/** Late images and banners come within this long of the load event on most pages. */
const AFTER_LOAD_MS = 1000;

/** An interaction is reported once its frame is on screen, a little after it was drawn. */
const PRESENTATION_MS = 150;

async function readOnceLoaded(context: ToolContext, page: Page): Promise<Vitals> {
  const readIfLoaded = async (): Promise<Vitals | undefined> => {
    const vitals = await page.collect.readVitals();
    return vitals.loadMs === undefined ? undefined : vitals;
  };
  const loaded = await poll(readIfLoaded, {
    timeoutMs: LOAD_TIMEOUT_MS,
    everyMs: 200,
    signal: context.signal,
  });
  const leftMs = loaded?.loadMs === undefined ? 0 : loaded.loadMs + AFTER_LOAD_MS - loaded.ageMs;
  if (loaded && leftMs <= 0) return loaded;
  await Promise.all([
    sleep(leftMs, context.signal),
    page.collect.settle({ quietMs: 300, timeoutMs: loaded ? 4000 : 0 }),
  ]);
  return page.collect.readVitals();
}

/** The browser stops looking for the LCP at the first input, so a load has to come to rest before one. */
function splitAfterLoads(steps: Step[]): Step[][] {
  const parts: Step[][] = [[]];
  for (const [index, step] of steps.entries()) {
    const isInput = ['click', 'type', 'press', 'scroll'].includes(step.action);
    if (isInput && ['goto', 'reload'].includes(steps[index - 1]?.action)) parts.push([]);
    parts[parts.length - 1].push(step);
  }
  return parts;
}

/** Watches while the steps run, then for `waitMs` or else until the load has come to rest. */
export async function measureVitals(
  context: ToolContext,
  { steps, waitMs }: { steps?: Step[]; waitMs?: number },
): Promise<Vitals> {
  const page = await context.browser.page();
  await page.collect.watchVitals();
  if (steps?.length || context.drive) {
    for (const [index, part] of (context.drive ? [[]] : splitAfterLoads(steps ?? [])).entries()) {
      if (index > 0) await readOnceLoaded(context, page);
      await runActivity(context, { steps: part });
    }
    await sleep(PRESENTATION_MS, context.signal);
  }
  if (waitMs === undefined) return readOnceLoaded(context, page);
  context.progress('Watching the page');
  await sleep(waitMs, context.signal);
  return page.collect.readVitals();
}

/** Where the longest script of the slowest interaction starts, in original code when there is a map. */
export async function locateHandler(
  context: ToolContext,
  { inp }: Vitals,
): Promise<{ location?: CodeLocation; notes: string[] }> {
  const script = inp?.script;
  if (!script?.url) return { notes: [] };
  const generated = await locateOffset(await context.browser.page(), script.url, script.offset);
  const named = { ...generated, functionName: script.functionName || undefined };
  const { locations, notes } = await mapLocations(context, [named], 'function-start');
  return { location: locations[0], notes };
}
