import { parseArgs } from 'node:util';
import type { Browser } from 'playwright';
import type { App, Case } from '../case.ts';
import { chosenTrials, countOf, FLAG, SELECTION } from '../options.ts';
import { withPlainBrowser } from '../plain/browser.ts';
import { type Figures, measure, medianFigures, warmUp } from '../plain/measure.ts';
import { withApp } from '../serve.ts';
import { appNamed, byApp } from '../trials.ts';
import { describeTruth, doubtsAbout, recordTruth } from '../truth.ts';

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

/** Measures each case with and without its fix, with no PEN. `--record` writes the figures to truths.json. */
export default async function realTruth(args: string[]): Promise<void> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: { ...SELECTION, record: FLAG },
  });
  const repeat = countOf('repeat', values.repeat, 1);
  const trials = chosenTrials(positionals, values).filter(
    ({ app, workflow }) => !app.isFixed && workflow !== 'leak-no-deep',
  );

  async function check(
    browser: Browser,
    app: App,
    cases: Case[],
    origin: string,
    fixedOrigin: string,
  ): Promise<void> {
    for (const subject of cases) {
      const name = `${app.name}/${subject.name}`;
      const page = await medianOfRuns(browser, origin, app, subject, repeat);
      const truth = {
        page,
        fixed: subject.fault && (await medianOfRuns(browser, fixedOrigin, app, subject, repeat)),
      };
      const doubts = doubtsAbout(subject, truth);
      console.log(
        [
          `${doubts.length > 0 ? 'DOUBTFUL' : 'holds   '} ${name}: ${describeTruth(subject, truth)}`,
          ...doubts,
        ].join('; '),
      );
      if (doubts.length > 0) process.exitCode = 1;
      if (values.record) recordTruth(name, truth);
    }
  }

  await withPlainBrowser(async (browser) => {
    for (const [app, own] of byApp(trials))
      await withApp(app, ({ origin }) =>
        withApp(appNamed(app.name, true), (fixed) =>
          check(
            browser,
            app,
            own.map(({ subject }) => subject),
            origin,
            fixed.origin,
          ),
        ),
      );
  });
}
