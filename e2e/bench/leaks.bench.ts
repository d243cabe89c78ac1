import { startLeakSite } from '../harness/leak-site.ts';
import { LAUNCHED, startPen } from '../harness/mcp.ts';
import { faultsIn, hunt, LEAKS, type LeakPage, LOOK_ALIKES } from '../sites/leaks/cases.ts';
import { median, type Result } from './benchmark.ts';

/** PEN_RUNS=2 gives a quicker look. */
const RUNS = Number(process.env.PEN_RUNS ?? 10);

interface Tally {
  /** For each page, the runs that were right. */
  right: Map<LeakPage, number>;
  timesMs: number[];
}

function summarize(name: string, { right }: Tally, pages: LeakPage[]): Result {
  const total = pages.reduce((sum, page) => sum + (right.get(page) ?? 0), 0);
  const missed = pages.filter((page) => right.get(page) !== RUNS).map((page) => page.name);
  return {
    name: `${name}, ${pages.length} pages × ${RUNS}`,
    pen: `${total} of ${pages.length * RUNS}${missed.length > 0 ? ` (missed: ${missed.join(', ')})` : ''}`,
    target: 'all',
    met: missed.length === 0,
  };
}

/** Every call has the default arguments. A miss is printed. */
async function measure(origin: string, source: 'snapshots' | 'census'): Promise<Result[]> {
  const pen = await startPen(source === 'census' ? [...LAUNCHED, '--no-deep'] : LAUNCHED);
  const tally: Tally = { right: new Map(), timesMs: [] };
  async function judge(page: LeakPage, faultsOf: (reply: string) => string[]): Promise<void> {
    const start = performance.now();
    const reply = await hunt(pen, origin, page);
    tally.timesMs.push(performance.now() - start);
    const faults = faultsOf(reply);
    if (faults.length > 0) console.error(`\nMISSED ${page.name} (${source}): ${faults.join('; ')}\n${reply}`);
    else tally.right.set(page, (tally.right.get(page) ?? 0) + 1);
  }
  try {
    for (let run = 1; run <= RUNS; run++) {
      for (const leak of LEAKS) await judge(leak, (reply) => faultsIn(reply, leak, source));
      for (const page of LOOK_ALIKES)
        await judge(page, (reply) => (reply.includes('Verdict: no leak') ? [] : ['a false alarm']));
      console.error(`Run ${run} of ${RUNS} (${source}) is done.`);
    }
  } finally {
    await pen.close();
  }
  const route = source === 'census' ? 'Extension alone' : 'Deep link';
  return [
    summarize(`${route}: leak with its kind, holder and line`, tally, LEAKS),
    summarize(`${route}: look-alike gets \`no leak\``, tally, LOOK_ALIKES),
    { name: `${route}: median call`, pen: `${(median(tally.timesMs) / 1000).toFixed(1)} s` },
  ];
}

export default async function leaks(): Promise<Result[]> {
  const site = await startLeakSite();
  try {
    return (await Promise.all([measure(site.url, 'snapshots'), measure(site.url, 'census')])).flat();
  } finally {
    await site.close();
  }
}
