import { parseArgs } from 'node:util';
import { encode } from 'gpt-tokenizer/encoding/o200k_base';
import { finalReply } from '../../harness/jobs.ts';
import { openPage, startPenOn } from '../attempt.ts';
import { grade, gradeAnywhere } from '../grade.ts';
import { chosenTrials, FLAG, TEXT } from '../options.ts';
import { AGENT_BROWSER, closeAgentBrowser, profileRenders } from '../peers/agent-browser.ts';
import { type Served, withApp } from '../serve.ts';
import { byApp, faultOf, type Trial } from '../trials.ts';

const USAGE = `npm run bench -- real-renders [PART…] [--app A,B] [--replies]

Runs pen_renders and ${AGENT_BROWSER}'s render profile on the React interaction cases that have a fault.`;

const msIn = (text: string, pattern: RegExp): number => {
  const [, amount, unit] = pattern.exec(text) ?? [];
  return Number(amount) * (unit === 's' ? 1000 : 1);
};

const outcomeOf = (trial: Trial, text: string): string => grade(trial, { text, isError: false }).outcome;

/** Whether it names the cause leaves the line aside. */
function peerCells(trial: Trial, text: string): string[] {
  const names = faultOf(trial)?.names.flat() ?? [];
  const words = names.filter((fact) => fact instanceof RegExp);
  const named = words.length === 0 ? 'not asked' : words.some((word) => word.test(text)) ? 'yes' : 'no';
  return [gradeAnywhere(trial, text).outcome, named, String(encode(text).length)];
}

async function penReplies(served: Served, trials: Trial[]): Promise<string[]> {
  const pen = await startPenOn(served);
  const replies: string[] = [];
  try {
    for (const { subject } of trials) {
      await openPage(pen, served, subject);
      replies.push((await finalReply(pen, 'pen_renders', { steps: subject.steps })).text);
    }
  } finally {
    await pen.close();
  }
  return replies;
}

export default async function realRenders(args: string[]): Promise<void> {
  const options = { app: TEXT, replies: FLAG, help: FLAG };
  const { values, positionals } = parseArgs({ args, allowPositionals: true, options });
  if (values.help) return console.log(USAGE);
  const trials = chosenTrials(positionals, { workflow: 'interaction', app: values.app ?? 'react' }).filter(
    faultOf,
  );
  console.log(
    `| Case | PEN | Tokens | Counting, of render time | ${AGENT_BROWSER} | Names the cause | Tokens |\n${'|---'.repeat(7)}|`,
  );
  for (const [app, own] of byApp(trials))
    await withApp(app, async (served) => {
      const replies = await penReplies(served, own);
      try {
        for (const [index, trial] of own.entries()) {
          const [ours, theirs] = [
            replies[index],
            await profileRenders(served.origin, trial.subject).catch(String),
          ];
          const share = msIn(ours, /took PEN ([\d.]+)(m?s)/) / msIn(ours, /updates?, ([\d.]+)(m?s);/);
          const cells = [outcomeOf(trial, ours), encode(ours).length, `${(share * 100).toFixed(1)}%`];
          console.log(`| ${[trial.name, ...cells, ...peerCells(trial, theirs)].join(' | ')} |`);
          if (values.replies) console.log(`${ours}\n\n${theirs}\n`);
        }
      } finally {
        await closeAgentBrowser();
      }
    });
}
