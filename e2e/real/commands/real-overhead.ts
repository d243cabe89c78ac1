import { parseArgs } from 'node:util';
import type { Browser } from 'playwright';
import { median } from '../../bench/benchmark.ts';
import type { Pen } from '../../harness/mcp.ts';
import { attempt, startPenOn } from '../attempt.ts';
import { chosenTrials, countOf, SELECTION } from '../options.ts';
import { type Tab, withPlainBrowser, withTab } from '../plain/browser.ts';
import { measureIn } from '../plain/measure.ts';
import { figureIn } from '../reply-figures.ts';
import { type Served, withApp } from '../serve.ts';
import { byApp, type Trial } from '../trials.ts';

const TOLERANCE = 0.1;
/** A page is told of paints in steps of up to 8 ms, and a paint waits for a frame. */
const RESOLUTION_MS = 24;

/** Of each app, the first load and the first slow interaction. */
function representatives(trials: Trial[]): Trial[] {
  return byApp(trials)
    .flatMap(([, own]) => [
      own.find(({ workflow }) => workflow === 'load') ?? [],
      own.find(({ subject }) => subject.fault?.metric === 'inpMs') ?? [],
    ])
    .flat();
}

/** The two take turns, each in a tab that has loaded the page before. */
async function compare(pen: Pen, tab: Tab, served: Served, trial: Trial, repeat: number): Promise<boolean> {
  const [vital, metric] =
    trial.workflow === 'load' ? (['LCP', 'lcpMs'] as const) : (['INP', 'inpMs'] as const);
  const [alone, recorded]: number[][] = [[], []];
  await tab.cdp.send('Network.enable');
  await tab.cdp.send('Network.setCacheDisabled', { cacheDisabled: trial.workflow === 'load' });
  for (let turn = 0; turn <= repeat; turn++) {
    alone.push((await measureIn(tab, served.origin, trial.subject))[metric] ?? Number.NaN);
    await tab.page.goto('about:blank');
    recorded.push(figureIn((await attempt(pen, served, trial)).text, vital) ?? Number.NaN);
  }
  const [plainMs, penMs] = [alone, recorded].map((times) => median(times.slice(1)));
  const isWithin = Math.abs(penMs - plainMs) <= Math.max(RESOLUTION_MS, plainMs * TOLERANCE);
  const show = (times: number[]): string => times.slice(1).map(Math.round).join(', ');
  const change = `${Math.round((penMs / plainMs - 1) * 100)}%${isWithin ? '' : ' DIFFERS'}`;
  console.log(`| ${trial.name} | ${vital} | ${show(alone)} | ${show(recorded)} | ${change} |`);
  return isWithin;
}

async function compareAll(browser: Browser, served: Served, trials: Trial[], repeat: number): Promise<void> {
  const pen = await startPenOn(served);
  try {
    for (const trial of trials)
      if (!(await withTab(browser, trial.subject, (tab) => compare(pen, tab, served, trial, repeat))))
        process.exitCode = 1;
  } finally {
    await pen.close();
  }
}

/** LCP and INP under `pen_workflow`, against the same page in plain Playwright. */
export default async function realOverhead(args: string[]): Promise<void> {
  const { values, positionals } = parseArgs({ args, allowPositionals: true, options: SELECTION });
  const repeat = countOf('repeat', values.repeat, 3);
  const timed = chosenTrials(positionals, values).filter(
    ({ app, workflow }) => !app.isFixed && ['load', 'interaction'].includes(workflow),
  );
  console.log('| Case | Vital | Alone (ms) | Under PEN (ms) | Change of the median |\n|---|---|---|---|---|');
  await withPlainBrowser(async (browser) => {
    for (const [app, trials] of byApp(positionals.length > 0 ? timed : representatives(timed)))
      await withApp(app, (served) => compareAll(browser, served, trials, repeat));
  });
}
