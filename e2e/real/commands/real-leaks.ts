import { parseArgs } from 'node:util';
import { encode } from 'gpt-tokenizer/encoding/o200k_base';
import { median } from '../../bench/benchmark.ts';
import { gradeAnywhere } from '../grade.ts';
import { chosenTrials, countOf, FLAG, TEXT } from '../options.ts';
import { findLeaksWith, LEAK_FINDERS, type LeakFinder } from '../peers/leak-finders.ts';
import { withApp } from '../serve.ts';
import { byApp, faultOf, type Trial } from '../trials.ts';

const USAGE = `npm run bench -- real-leaks [PART…] [--app A,B] [--peer memlab|fuite] [--hunts N] [--replies]

Runs memlab and fuite on the leak cases and their fixed twins. PEN's figures come from: real --workflow leak`;

interface PeerRun {
  trial: Trial;
  verdict: 'leak' | 'no leak' | 'none';
  isNamed: boolean;
  seconds: number;
  tokens: number;
}

function row({ name, version }: LeakFinder, runs: PeerRun[]): string {
  const [faulty, fixed] = [true, false].map((hasFault) =>
    runs.filter(({ trial }) => Boolean(faultOf(trial)) === hasFault),
  );
  const share = (some: PeerRun[], holds: (run: PeerRun) => boolean): string =>
    `${some.filter(holds).length} of ${some.length}`;
  const spread = (values: number[]): string =>
    `${Math.round(median(values))}, ${Math.round(Math.max(...values))}`;
  const cells = [
    `${name} ${version}`,
    share(faulty, ({ verdict }) => verdict === 'leak'),
    share(faulty, ({ isNamed }) => isNamed),
    share(fixed, ({ verdict }) => verdict === 'no leak'),
    runs.filter(({ verdict }) => verdict === 'none').length,
    spread(runs.map(({ seconds }) => seconds)),
    spread(runs.map(({ tokens }) => tokens)),
  ];
  return `| ${cells.join(' | ')} |`;
}

export default async function realLeaks(args: string[]): Promise<void> {
  const options = { app: TEXT, peer: TEXT, hunts: TEXT, replies: FLAG, help: FLAG };
  const { values, positionals } = parseArgs({ args, allowPositionals: true, options });
  const finders = LEAK_FINDERS.filter(({ name }) => name === (values.peer ?? name));
  if (values.help || finders.length === 0) return console.log(USAGE);
  const trials = chosenTrials(positionals, { workflow: 'leak', app: values.app });
  const rows: string[] = [];
  for (const finder of finders) {
    const runs: PeerRun[] = [];
    const apps = byApp(trials).values();
    const work = async (): Promise<void> => {
      for (const [app, own] of apps)
        await withApp(app, async ({ origin }) => {
          for (const trial of own) {
            const { text, seconds } = await findLeaksWith(finder, origin, trial.subject);
            const verdict = finder.leak.test(text) ? 'leak' : finder.noLeak.test(text) ? 'no leak' : 'none';
            const isNamed = verdict === 'leak' && gradeAnywhere(trial, text).outcome === 'right';
            runs.push({ trial, verdict, isNamed, seconds, tokens: encode(text).length });
            console.log(
              `${finder.name} ${seconds.toFixed(1).padStart(5)} s  ${trial.name}: ${verdict}${isNamed ? ', cause named' : ''}`,
            );
            if (values.replies || verdict === 'none') console.log(text.replace(/^/gm, '    | '));
          }
        });
    };
    await Promise.all(Array.from({ length: countOf('hunts', values.hunts, 1) }, work));
    rows.push(row(finder, runs));
  }
  console.log(
    `\n| Tool | Leaks found | Cause named | Fixed twins cleared | No verdict | Seconds: median, most | Tokens: median, most |\n${'|---'.repeat(7)}|\n${rows.join('\n')}`,
  );
}
