import { copyFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { parseArgs } from 'node:util';
import { finalText } from '../../harness/jobs.ts';
import type { Pen } from '../../harness/mcp.ts';
import { startPenOn } from '../attempt.ts';
import { waitFor } from '../case.ts';
import { lighthouseMetrics } from '../lighthouse-metrics.ts';
import { chosenTrials, SELECTION } from '../options.ts';
import { figureIn } from '../reply-figures.ts';
import { withApp } from '../serve.ts';
import { byApp, type Trial } from '../trials.ts';

const TOLERANCE = 0.05;
/** `rounding` is what a reply's digits can hide. */
const VITALS = [
  { name: 'LCP', metric: 'lcpMs', rounding: 1, digits: 0 },
  { name: 'CLS', metric: 'cls', rounding: 0.001, digits: 3 },
  { name: 'TBT', metric: 'tbtMs', rounding: 1, digits: 0 },
] as const;

/** Each page whose load is a case, and each that is a document of its own. */
function pagesOf(trials: Trial[]): Trial[] {
  const loads = trials.filter(
    ({ app, subject }) =>
      !app.isFixed && ((!subject.steps && !subject.idleSeconds) || subject.path.endsWith('.html')),
  );
  return [...new Map(loads.map((trial) => [trial.app.name + trial.subject.path, trial])).values()];
}

async function compare(pen: Pen, ready: string): Promise<{ cell: string; agrees: boolean }[]> {
  const reply = await finalText(pen, 'pen_capture_trace', {
    reload: true,
    ignoreCache: true,
    steps: [{ ...waitFor(ready), ms: 30_000 }],
  });
  const file = /DevTools opens (.*)/.exec(reply)?.[1];
  if (!file) throw new Error(`The reply names no trace file: ${reply.split('\n')[0]}`);
  const observed = await lighthouseMetrics(file);
  const results = VITALS.map(({ name, metric, rounding, digits }) => {
    const [ours, theirs] = [figureIn(reply, name), observed[metric]];
    const isNear = (other?: number): boolean =>
      ours === undefined || other === undefined
        ? ours === other
        : Math.abs(ours - other) <= Math.max(rounding, other * TOLERANCE);
    const cell = [ours, theirs].map((value) => value?.toFixed(digits) ?? 'none').join(', ');
    if (isNear(theirs)) return { cell, agrees: true };
    if (name === 'TBT' && isNear(observed.netTbtMs))
      return { cell: `${cell} (${observed.netTbtMs.toFixed(0)} without the tracer's work)`, agrees: true };
    return { cell: `${cell} DIFFERS`, agrees: false };
  });
  if (results.some(({ agrees }) => !agrees)) {
    const kept = join(tmpdir(), basename(file));
    copyFileSync(file, kept);
    console.error(`The trace of the next row is kept as ${kept}`);
  }
  return results;
}

/** PEN's LCP, CLS and TBT beside Lighthouse's for the same trace. */
export default async function realMetrics(args: string[]): Promise<void> {
  const { values, positionals } = parseArgs({ args, allowPositionals: true, options: SELECTION });
  const agreements: boolean[] = [];
  console.log('| Page | Device | LCP: PEN, Lighthouse | CLS | TBT |\n|---|---|---|---|---|');
  for (const [app, pages] of byApp(pagesOf(chosenTrials(positionals, values))))
    await withApp(app, async (served) => {
      const pen = await startPenOn(served);
      try {
        for (const { subject } of pages) {
          await pen.text('pen_navigate', { url: served.origin + subject.path, wait: 60 });
          for (const device of ['reset', 'mobile']) {
            await pen.text('pen_emulate', { device });
            const results = await compare(pen, subject.ready).catch((error) => [
              { cell: String(error), agrees: false },
            ]);
            agreements.push(...results.map(({ agrees }) => agrees));
            console.log(
              `| ${app.name} ${subject.path} | ${device === 'reset' ? 'desktop' : device} | ${results.map(({ cell }) => cell).join(' | ')} |`,
            );
          }
        }
      } finally {
        await pen.close();
      }
    });
  console.log(
    `\n${agreements.filter(Boolean).length} of ${agreements.length} figures are within ${TOLERANCE * 100}% of Lighthouse's.`,
  );
  if (agreements.includes(false)) process.exitCode = 1;
}
