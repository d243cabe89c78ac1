import { median } from '../bench/benchmark.ts';
import type { Attempt } from './attempt.ts';
import { firstFinding, type Grade } from './grade.ts';
import { figureIn } from './reply-figures.ts';
import { faultOf, type Trial, WORKFLOWS } from './trials.ts';

const MOST_REPLY_DELAY_SECONDS = 3;

export function printAttempt(
  { trial, outcome, reason, seconds, tokens, text }: Attempt,
  withReply: boolean,
): void {
  const figures = `${seconds.toFixed(1).padStart(5)} s ${String(tokens).padStart(5)} tokens`;
  console.log(
    `${outcome.padEnd(11)} ${figures}  ${trial.workflow.padEnd(12)} ${trial.name}${reason ? `: ${reason}` : ''}`,
  );
  if (withReply)
    console.log(`    Truth: ${faultOf(trial)?.cause ?? 'Healthy.'}\n${text.replace(/^/gm, '    | ')}\n`);
}

function row(name: string, attempts: Attempt[]): string {
  const count = (outcome: Grade['outcome']): number =>
    attempts.filter((one) => one.outcome === outcome).length;
  const rightOf = (some: Attempt[]): string =>
    `${some.filter(({ outcome }) => outcome === 'right').length} of ${some.length}`;
  const spread = (values: number[], digits: number): string =>
    `${median(values).toFixed(digits)}, ${Math.max(...values).toFixed(digits)}`;
  const cells = [
    name,
    `${rightOf(attempts)} (${Math.round((100 * count('right')) / attempts.length)}%)`,
    rightOf(attempts.filter(({ trial }) => faultOf(trial))),
    rightOf(attempts.filter(({ trial }) => !faultOf(trial))),
    count('wrong'),
    count('false alarm'),
    count('error'),
    spread(
      attempts.map(({ seconds }) => seconds),
      1,
    ),
    spread(
      attempts.map(({ tokens }) => tokens),
      0,
    ),
  ];
  return `| ${cells.join(' | ')} |`;
}

/** All of a triage's time that is not its recording, so at least the wait for the reply. */
function printReplyDelay(attempts: Attempt[]): void {
  const delays = attempts.flatMap(({ trial, text, seconds }) => {
    const watchedMs = figureIn(text, 'watched for');
    return watchedMs === undefined ? [] : { name: trial.name, seconds: seconds - watchedMs / 1000 };
  });
  if (delays.length === 0) return;
  const slow = delays.filter(({ seconds }) => seconds > MOST_REPLY_DELAY_SECONDS);
  console.log(
    `\nA triage takes a median of ${median(delays.map(({ seconds }) => seconds)).toFixed(1)} s beyond its recording, and over ${MOST_REPLY_DELAY_SECONDS} s in ${slow.length} of ${delays.length} calls.`,
  );
  for (const { name, seconds } of slow) console.log(`    ${name}: ${seconds.toFixed(1)} s`);
}

export function printScore(attempts: Attempt[]): void {
  console.log(
    '\n| Workflow | Right | Of faults | Of healthy | Wrong | False alarms | Errors | Seconds: median, most | Tokens: median, most |',
  );
  console.log('|---'.repeat(9).concat('|'));
  for (const workflow of WORKFLOWS) {
    const own = attempts.filter(({ trial }) => trial.workflow === workflow);
    if (own.length > 0) console.log(row(workflow, own));
  }
  console.log(row('all', attempts));
  printReplyDelay(attempts);
}

/** The first warning's headline without its figures. Line numbers stay. */
function gistOf({ text }: Attempt): string {
  const headline = /^1\. \[(?:warning|critical)\] (.*)/.exec(firstFinding(text))?.[1] ?? 'no warning';
  return headline.replace(/(?<![:\w])\d[\d.,]*\s?(ms|s|[kM]?B|%)?(?![a-z])/g, 'N');
}

export function printSteadiness(trials: Trial[], attempts: Attempt[]): void {
  const gists = trials.map((trial) => new Set(attempts.filter((one) => one.trial === trial).map(gistOf)));
  console.log(
    `\nThe same first finding on every run: ${gists.filter(({ size }) => size === 1).length} of ${trials.length} cases.`,
  );
  for (const [index, seen] of gists.entries())
    if (seen.size > 1) console.log([`${trials[index].name}:`, ...seen].join('\n    '));
}
