import type { Browser } from 'playwright';
import { median } from '../../bench/benchmark.ts';
import { type App, type Case, type Metric, pause, SETTLE_MS, waitFor } from '../case.ts';
import { answers } from '../serve.ts';
import { readProbe, runSteps, type Tab, withTab } from './browser.ts';

export type Figures = Partial<Record<Metric, number>>;

const WARM_UP_ROUNDS = 3;
/** The heap of a large app wanders by 100 kB from round to round, which a few rounds do not average out. */
const ROUNDS = 21;

/** CPU time of the main thread. */
async function busyMs({ cdp }: Tab): Promise<number> {
  const { metrics } = await cdp.send('Performance.getMetrics');
  return 1000 * (metrics.find(({ name }) => name === 'TaskDuration')?.value ?? Number.NaN);
}

async function measureLoad(tab: Tab): Promise<Figures> {
  const { lcpMs, cls, tbtMs, scriptBytes } = await readProbe(tab.page);
  return { lcpMs, cls, tbtMs, scriptBytes, busyMs: await busyMs(tab) };
}

async function measureSteps(tab: Tab, { steps = [] }: Case): Promise<Figures> {
  const [busyBefore, start] = [await busyMs(tab), performance.now()];
  await runSteps(tab.page, steps);
  const responseMs = performance.now() - start;
  await runSteps(tab.page, [pause(200)]);
  return { inpMs: (await readProbe(tab.page)).inpMs, responseMs, busyMs: (await busyMs(tab)) - busyBefore };
}

/** The median growth of a round leaves out what grows once. An idle page's round is half a second. */
async function measureGrowth({ page, cdp }: Tab, { steps = [pause(500)] }: Case): Promise<Figures> {
  const counts: { heapBytes: number; blobUrls: number; workers: number }[] = [];
  // Vue's development build keeps every component for its devtools during the first three seconds.
  if (await page.evaluate("'__VUE_HMR_RUNTIME__' in window")) await runSteps(page, [pause(3000)]);
  for (let round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
    await runSteps(page, steps);
    if (round < -1) continue;
    await cdp.send('HeapProfiler.collectGarbage');
    const { usedSize } = await cdp.send('Runtime.getHeapUsage');
    counts.push({
      heapBytes: usedSize,
      blobUrls: (await readProbe(page)).blobUrls,
      workers: page.workers().length,
    });
  }
  const growth = (key: keyof (typeof counts)[number]): number =>
    median(counts.slice(1).map((count, index) => count[key] - counts[index][key]));
  return {
    heapBytesPerRound: growth('heapBytes'),
    blobUrlsPerRound: growth('blobUrls'),
    workersPerRound: growth('workers'),
  };
}

export async function measureIn(tab: Tab, origin: string, subject: Case): Promise<Figures> {
  await tab.page.goto(origin + subject.path, { timeout: 90_000 });
  await runSteps(tab.page, [waitFor(subject.ready), pause(SETTLE_MS)]);
  if (subject.kind === 'leak') return measureGrowth(tab, subject);
  return subject.steps ? measureSteps(tab, subject) : measureLoad(tab);
}

/** One run of a case in plain Playwright, in a new tab. */
export const measure = (browser: Browser, origin: string, subject: Case): Promise<Figures> =>
  withTab(browser, subject, (tab) => measureIn(tab, origin, subject));

export function medianFigures(runs: Figures[]): Figures {
  const entries = runs.flatMap((run) => Object.entries(run));
  const medianOf = (metric: string): number =>
    median(entries.filter(([name]) => name === metric).map(([, value]) => value));
  return Object.fromEntries(
    Object.keys(runs[0]).map((metric) => [
      metric,
      Number(medianOf(metric).toFixed(metric === 'cls' ? 3 : 0)),
    ]),
  );
}

/** Lets a server compile and read what the page needs, so that the runs after it are alike. */
export async function warmUp(browser: Browser, origin: string, app: App, subject: Case): Promise<void> {
  if (app.mode.isDev) await measure(browser, origin, { ...subject, kind: 'load', steps: undefined });
  else await answers(origin + subject.path);
}
