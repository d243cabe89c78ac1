import { spawn } from 'node:child_process';
import { finalText } from '../harness/jobs.ts';
import { startPen } from '../harness/mcp.ts';
import { intervalOf, SCRIPT_DELAY_MS, startExperimentSite } from '../sites/experiment.ts';
import { type Benchmark, median, type Result } from './benchmark.ts';

const NULL_TRIALS = 20;
const EFFECT_TRIALS = 3;

/** Whether the verdict can be trusted: on an idle machine, then with one core kept busy. */
const benchmark: Benchmark = async () => {
  const [site, pen] = await Promise.all([startExperimentSite(), startPen()]);

  async function trials(count: number, args: Record<string, unknown>) {
    const replies: string[] = [];
    const timesMs: number[] = [];
    while (replies.length < count) {
      const start = performance.now();
      replies.push(await finalText(pen, 'pen_experiment', args));
      timesMs.push(performance.now() - start);
    }
    return { replies, seconds: `${(median(timesMs) / 1000).toFixed(1)} s` };
  }

  async function measure(machine: string): Promise<Result[]> {
    const effect = await trials(EFFECT_TRIALS, { url: site.url, block: ['slow.js'] });
    const proven = effect.replies.filter((reply) => {
      const [low, high] = intervalOf(reply, 'LCP');
      return reply.includes('Verdict: improved') && low <= -SCRIPT_DELAY_MS && -SCRIPT_DELAY_MS <= high;
    });
    for (const reply of effect.replies)
      if (!proven.includes(reply)) console.error(`MISSED, ${machine}:\n${reply}`);
    const nothing = await trials(NULL_TRIALS, { url: `${site.url}/working`, block: ['pixel.js'] });
    const calm = nothing.replies.filter((reply) => reply.includes('Verdict: no measurable change'));
    return [
      {
        name: `${SCRIPT_DELAY_MS} ms gain is improved and inside the interval, ${machine}`,
        pen: `${proven.length} of ${EFFECT_TRIALS}, ${effect.seconds} each`,
        target: 'all',
        met: proven.length === EFFECT_TRIALS,
      },
      {
        name: `No change is no measurable change, ${machine}`,
        pen: `${calm.length} of ${NULL_TRIALS}, ${nothing.seconds} each`,
        target: '≥ 19',
        met: calm.length >= 19,
      },
    ];
  }

  try {
    await pen.text('pen_navigate', { url: site.url });
    const idle = await measure('idle');
    // It stops by itself when this process has gone.
    const spinner = spawn(process.execPath, ['-e', `for (;;) process.kill(${process.pid}, 0);`], {
      stdio: 'ignore',
    });
    return [...idle, ...(await measure('one core busy').finally(() => spinner.kill()))];
  } finally {
    await Promise.all([pen.close(), site.close()]);
  }
};

export default benchmark;
