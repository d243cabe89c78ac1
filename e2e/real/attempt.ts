import { encode } from 'gpt-tokenizer/encoding/o200k_base';
import { finalReply } from '../harness/jobs.ts';
import { LAUNCHED, type Pen, startPen } from '../harness/mcp.ts';
import { type Case, pause, SETTLE_MS } from './case.ts';
import { type Grade, grade } from './grade.ts';
import { answers, type Served } from './serve.ts';
import type { Trial } from './trials.ts';

export interface Attempt extends Grade {
  trial: Trial;
  text: string;
  seconds: number;
  tokens: number;
}

const PHONE = { device: 'mobile', cpuThrottling: 4, networkThrottling: '4g' };
const WORKFLOW_NAMES = {
  load: 'slow-page-triage',
  bloat: 'js-bloat-check',
  interaction: 'slow-interaction',
  jank: 'slow-jank',
};

export async function startPenOn({ root }: Served, flags: string[] = []): Promise<Pen> {
  const pen = await startPen([...LAUNCHED, '--project-root', root, ...flags]);
  await pen.call('pen_list_pages');
  return pen;
}

export async function openPage(pen: Pen, { origin }: Served, { path, ready }: Case): Promise<void> {
  await pen.text('pen_navigate', { url: origin + path, wait: 60 });
  // A page that is busy rendering can outlast one step's patience.
  for (let tries = 1; ; tries++) {
    const { text, isError } = await pen.call('pen_interact', {
      steps: [{ action: 'wait', selector: ready, ms: 20_000 }, pause(SETTLE_MS)],
    });
    if (!isError) return;
    if (tries === 3) throw new Error(text);
  }
}

export function callFor(
  { kind, path, steps, idleSeconds }: Case,
  origin: string,
): [tool: string, args: Record<string, unknown>] {
  if (kind === 'leak') return ['pen_find_leak', { steps, duration: idleSeconds }];
  return ['pen_workflow', { name: WORKFLOW_NAMES[kind], ...(steps ? { steps } : { url: origin + path }) }];
}

/** Only the scored call is timed. A dev server has compiled the page before it, and any other has sent it once. */
export async function attempt(
  pen: Pen,
  served: Served,
  trial: Trial,
  extraArgs: Record<string, unknown> = {},
): Promise<Attempt> {
  const { subject, app } = trial;
  let start = performance.now();
  async function ask() {
    if (subject.isPhone) await pen.text('pen_emulate', PHONE);
    if (subject.steps || subject.idleSeconds || app.mode.isDev) await openPage(pen, served, subject);
    else await answers(served.origin + subject.path);
    const [tool, args] = callFor(subject, served.origin);
    start = performance.now();
    return finalReply(pen, tool, { ...args, ...extraArgs });
  }
  const reply = await ask().catch((error) => ({ text: String(error), isError: true }));
  const seconds = (performance.now() - start) / 1000;
  if (subject.isPhone) await pen.call('pen_emulate', { device: 'reset' });
  return { trial, ...grade(trial, reply), text: reply.text, seconds, tokens: encode(reply.text).length };
}

/** A leak hunt gets a browser of its own, as earlier pages stay in the heap. */
export async function attemptAlone(served: Served, trial: Trial): Promise<Attempt> {
  const pen = await startPenOn(served, trial.workflow === 'leak-no-deep' ? ['--no-deep'] : []);
  return attempt(pen, served, trial).finally(pen.close);
}
