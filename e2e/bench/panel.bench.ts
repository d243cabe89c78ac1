import { statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Locator } from 'playwright';
import { type DevToolsSession, openDevTools } from '../harness/devtools.ts';
import { saveHeapSnapshot, withPlainPage } from '../harness/heap-snapshots.ts';
import { startSite } from '../harness/site.ts';
import { harOf, profileOf } from '../sites/captures.ts';
import { type Benchmark, type Result, timeMs } from './benchmark.ts';

const LIMIT_MS = 100;
/** Enough for a snapshot of about 200 MB. */
const ORDERS = 140_000;
const SLOW = { timeout: 120_000 };

/** The browser reports only tasks of 50 ms or more. */
async function longestTask(
  session: DevToolsSession,
  name: string,
  work: () => Promise<void>,
): Promise<Result> {
  const { panel } = session;
  await panel.evaluate(`window.tasks = [];
    window.observer ??= new PerformanceObserver((list) => tasks.push(...list.getEntries()));
    observer.observe({ type: 'longtask' })`);
  await work();
  const longestMs =
    await panel.evaluate<number>(`new Promise((painted) => requestAnimationFrame(() => setTimeout(painted)))
    .then(() => Math.max(0, ...[...tasks, ...observer.takeRecords()].map((task) => task.duration)))`);
  return {
    name: `${name}: longest task`,
    pen: longestMs > 0 ? `${Math.round(longestMs)} ms` : 'under 50 ms',
    target: `≤ ${LIMIT_MS} ms`,
    met: longestMs <= LIMIT_MS,
  };
}

async function wheelAndKeys({ devtools }: DevToolsSession, target: Locator, deltaY: number): Promise<void> {
  await target.focus();
  const box = await target.boundingBox();
  if (!box) throw new Error('The chart is not shown.');
  await devtools.mouse.move(box.x + box.width * 0.8, Math.max(box.y, 300) + 40);
  for (let turn = 0; turn < 30; turn++) await devtools.mouse.wheel(0, deltaY);
  for (const key of 'wwwwwwddddaaaassssssssss') await devtools.keyboard.press(key);
}

const benchmark: Benchmark = async () => {
  const site = await startSite(
    { '/': '<h1>Blank</h1>' },
    fileURLToPath(new URL('../sites/heap', import.meta.url)),
  );
  const session = await openDevTools(site.url, { bridge: true, remoteDebugging: true });
  const { panel, home } = session;
  const [har, profile, snapshot] = ['big.har', 'big.cpuprofile', 'big.heapsnapshot'].map((name) =>
    join(home, name),
  );
  // CSS locators: a search by role walks the whole panel, on the thread that is being measured.
  const requests = panel.locator('#view-network table');
  const flame = panel.locator('#view-cpu .lanes');
  const open = async (path: string, shown: Locator): Promise<void> => {
    await session.openFile(path);
    await shown.waitFor(SLOW);
  };
  try {
    writeFileSync(har, JSON.stringify(harOf(10_000)));
    writeFileSync(profile, JSON.stringify(profileOf(100_000)));
    await withPlainPage(`${site.url}/store.html?orders=${ORDERS}`, (page) =>
      saveHeapSnapshot(page, snapshot),
    );
    const results = [
      await longestTask(session, '10,000 requests, open', () => open(har, requests)),
      await longestTask(session, '10,000 requests, scroll, zoom, sort, filter', async () => {
        await wheelAndKeys(session, requests, 4000);
        for (const column of [0, 5]) await requests.locator('th button').nth(column).press('Enter');
        await panel.locator('#view-network input').pressSequentially('item/99');
      }),
      await longestTask(session, '100,000 samples, open', () => open(profile, flame)),
      await longestTask(session, '100,000 samples, zoom and pan', () => wheelAndKeys(session, flame, -60)),
    ];

    const label = `${Math.round(statSync(snapshot).size / 1e6)} MB snapshot`;
    await panel.evaluate(`window.steps = new Set();
      setInterval(() => steps.add(document.querySelector('#view-memory progress[value]')?.value), 50)`);
    let openMs = 0;
    results.push(
      await longestTask(session, `${label}, open`, async () => {
        openMs = await timeMs(() => open(snapshot, panel.locator('#view-memory table').first()));
      }),
    );
    const steps = await panel.evaluate<number>('[...steps].filter(Boolean).length');
    await session.page.goto(`${site.url}/store.html?orders=${ORDERS}`);
    let takeMs = 0;
    results.push(
      await longestTask(session, `${label}, take`, async () => {
        takeMs = await timeMs(async () => {
          await panel.locator('#view-memory .toolbar button', { hasText: 'Snapshot' }).click();
          await panel.locator('#view-memory .history select').waitFor(SLOW);
        });
      }),
    );
    return [
      ...results,
      { name: `${label}: time to take through the deep link`, pen: `${(takeMs / 1000).toFixed(1)} s` },
      { name: `${label}: time to open`, pen: `${(openMs / 1000).toFixed(1)} s` },
      { name: `${label}: progress steps shown`, pen: String(steps), target: '≥ 2', met: steps >= 2 },
    ];
  } finally {
    await Promise.all([session.close(), site.close()]);
  }
};

export default benchmark;
