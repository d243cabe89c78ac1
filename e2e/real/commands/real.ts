import { once } from 'node:events';
import { parseArgs } from 'node:util';
import { type Attempt, attempt, attemptAlone, callFor, startPenOn } from '../attempt.ts';
import type { App } from '../case.ts';
import { describeFacts } from '../grade.ts';
import { chosenTrials, countOf, FLAG, SELECTION, TEXT } from '../options.ts';
import { printAttempt, printScore, printSteadiness } from '../score.ts';
import { type Served, withApp } from '../serve.ts';
import { appNamed, byApp, caseName, faultOf, TRIALS, type Trial } from '../trials.ts';
import { describeTruth, readTruths } from '../truth.ts';
import { openWorkspace } from '../workspace.ts';

const USAGE = `npm run bench -- real [PART…] [options]

  PART              Cases with this in their name; PART$ for the end of it. Their replies are printed.
  --workflow A,B    load, bloat, interaction, jank, leak, leak-no-deep
  --app A,B         Apps whose name starts so: react, react-dev, …
  --repeat N        Run each case N times, and say whether the first finding stays the same
  --hunts N         Run N leak hunts at a time
  --verify          Pass verify: true to the workflows
  --quiet           Print no replies
  --list            List the cases with their truths
  --prepare         Only install and build what the cases need
  --serve APP       Serve one app until stopped; with --fixed, its fixed twin`;

function list(trials: Trial[]): void {
  const truths = readTruths();
  for (const trial of trials) {
    const truth = truths[caseName(trial)];
    const fault = faultOf(trial);
    const facts = fault?.names.map((names) => describeFacts(names, trial.app.project)).join(' and ');
    console.log(
      `${trial.workflow.padEnd(12)} ${trial.name}: ${fault ? `${fault.cause} Must name ${facts}` : 'Healthy.'}`,
    );
    console.log(
      `${' '.repeat(13)}Without PEN: ${truth ? describeTruth(trial.subject, truth) : 'not measured'}`,
    );
  }
  console.log(`${trials.length} cases, ${trials.filter((trial) => !faultOf(trial)).length} of them healthy.`);
}

function serve(app: App): Promise<unknown> {
  return withApp(app, ({ origin, root }) => {
    for (const { name, subject } of TRIALS.filter(
      (trial) => trial.app === app && trial.workflow !== 'leak-no-deep',
    )) {
      const [tool, args] = callFor(subject, origin);
      console.log(`${name}: ${origin}${subject.path} ${tool} ${JSON.stringify(args)}`);
    }
    console.log(`Project root: ${root}\n${origin}`);
    return Promise.race([once(process, 'SIGINT'), once(process, 'SIGTERM')]);
  });
}

async function runWorkflows(
  served: Served,
  trials: Trial[],
  args: Record<string, unknown>,
  report: (done: Attempt) => void,
): Promise<void> {
  if (trials.length === 0) return;
  const pen = await startPenOn(served);
  try {
    for (const trial of trials) report(await attempt(pen, served, trial, args));
  } finally {
    await pen.close();
  }
}

async function runHunts(
  served: Served,
  trials: Trial[],
  atOnce: number,
  report: (done: Attempt) => void,
): Promise<void> {
  const queue = trials.values();
  const work = async (): Promise<void> => {
    for (const trial of queue) report(await attemptAlone(served, trial));
  };
  await Promise.all(Array.from({ length: atOnce }, work));
}

export default async function real(args: string[]): Promise<void> {
  const { values, positionals: parts } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      ...SELECTION,
      hunts: TEXT,
      serve: TEXT,
      fixed: FLAG,
      verify: FLAG,
      quiet: FLAG,
      list: FLAG,
      prepare: FLAG,
      help: FLAG,
    },
  });
  if (values.help) return console.log(USAGE);
  if (values.serve) return void (await serve(appNamed(values.serve, values.fixed)));
  const [repeat, hunts] = [countOf('repeat', values.repeat, 1), countOf('hunts', values.hunts, 1)];
  const trials = chosenTrials(parts, values);
  if (values.list) return list(trials);
  for (const [app] of byApp(trials)) (await openWorkspace(app)).release();
  if (values.prepare) return;

  const attempts: Attempt[] = [];
  const report = (done: Attempt): void => {
    attempts.push(done);
    printAttempt(done, !values.quiet && (parts.length > 0 || done.outcome !== 'right'));
  };
  for (const [app, own] of byApp(trials.flatMap((trial) => Array<Trial>(repeat).fill(trial))))
    await withApp(app, async (served) => {
      await runWorkflows(
        served,
        own.filter(({ subject }) => subject.kind !== 'leak'),
        { verify: values.verify },
        report,
      );
      await runHunts(
        served,
        own.filter(({ subject }) => subject.kind === 'leak'),
        hunts,
        report,
      );
    });
  printScore(attempts);
  if (repeat > 1) printSteadiness(trials, attempts);
  if (attempts.some(({ outcome }) => outcome !== 'right')) process.exitCode = 1;
}
