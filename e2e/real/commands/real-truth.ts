import { parseArgs } from 'node:util';
import type { Browser } from 'playwright';
import type { App, Case } from '../case.ts';
import { chosenTrials, countOf, FLAG, SELECTION } from '../options.ts';
import { withPlainBrowser } from '../plain/browser.ts';
import { type Figures, measure, medianFigures, warmUp } from '../plain/measure.ts';
import { withApp } from '../serve.ts';
import { appNamed, byApp, caseName, type Trial } from '../trials.ts';
import { describeTruth, doubtsAbout, readTruths, recordTruth, type Truth } from '../truth.ts';

/** Compiled code grows for many rounds, and would pass for a leak. */
const NO_COMPILER = ['--js-flags=--jitless'];

async function medianOfRuns(
  browser: Browser,
  origin: string,
  app: App,
  subject: Case,
  repeat: number,
): Promise<Figures> {
  await warmUp(browser, origin, app, subject);
  const runs: Figures[] = [];
  while (runs.length < repeat) runs.push(await measure(browser, origin, subject));
  return medianFigures(runs);
}

async function measureAll(
  browser: Browser,
  trials: Trial[],
  repeat: number,
  report: (trial: Trial, truth: Truth) => void,
): Promise<void> {
  for (const [app, own] of byApp(trials))
    await withApp(app, ({ origin }) =>
      withApp(appNamed(app.name, true), async (twin) => {
        for (const trial of own) {
          const { subject } = trial;
          try {
            const page = await medianOfRuns(browser, origin, app, subject, repeat);
            const fixed = subject.fault && (await medianOfRuns(browser, twin.origin, app, subject, repeat));
            report(trial, { page, fixed });
          } catch (error) {
            if (!browser.isConnected()) throw error;
            console.log(`FAILED   ${trial.name}: ${error}`);
            process.exitCode = 1;
          }
        }
      }),
    );
}

/** Measures each case with and without its fix, with no PEN. */
export default async function realTruth(args: string[]): Promise<void> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: { ...SELECTION, record: FLAG, missing: FLAG },
  });
  const repeat = countOf('repeat', values.repeat, 1);
  const skipped = values.missing ? readTruths() : {};
  const trials = chosenTrials(positionals, values).filter(
    (trial) => !trial.app.isFixed && !skipped[caseName(trial)],
  );

  function report(trial: Trial, truth: Truth): void {
    const doubts = doubtsAbout(trial.subject, truth);
    const outcome = doubts.length > 0 ? 'DOUBTFUL' : 'holds   ';
    console.log([`${outcome} ${trial.name}: ${describeTruth(trial.subject, truth)}`, ...doubts].join('; '));
    if (doubts.length > 0) process.exitCode = 1;
    if (values.record) recordTruth(caseName(trial), truth);
  }

  const timed = trials.filter(({ subject }) => subject.kind !== 'leak');
  const leaks = trials.filter(({ workflow }) => workflow === 'leak');
  if (timed.length > 0) await withPlainBrowser((browser) => measureAll(browser, timed, repeat, report));
  if (leaks.length > 0)
    await withPlainBrowser((browser) => measureAll(browser, leaks, repeat, report), NO_COMPILER);
}
