import { describe, expect, test } from 'vitest';
import { type Arm, runInterleaved } from './schedule.ts';

function seededRandom(seed: number): () => number {
  let state = seed;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return (state + 0.5) / 2 ** 32;
  };
}

interface Machine {
  /** The scale of the Pareto noise (shape 2, so of infinite variance) on each timing. */
  noiseMs: number;
  /** How often a load stalls for up to a second. */
  stallRate: number;
  /** The most that each load is slower, or faster, than the one before. */
  driftMs: number;
}

const MACHINES: Record<string, Machine> = {
  quiet: { noiseMs: 8, stallRate: 0, driftMs: 0 },
  busy: { noiseMs: 40, stallRate: 0.03, driftMs: 10 },
};

/** Each metric has noise of its own: the worst case for false alarms. */
async function simulate(machine: Machine, effectMs: number, runs?: number) {
  const random = seededRandom(7);
  const noise = (): number => machine.noiseMs * (random() ** -0.5 - 1);
  const comparisons = [];
  for (let trial = 0; trial < 1000; trial++) {
    const slopeMs = (random() * 2 - 1) * machine.driftMs;
    const measure = async (arm: Arm, done: number) => {
      const stallMs = random() < machine.stallRate ? random() * 1000 : 0;
      const paintMs = 700 + done * slopeMs + stallMs + (arm === 'variant' ? effectMs : 0);
      const metrics = { lcpMs: paintMs + noise(), fcpMs: paintMs + noise(), cls: random() * 0.1 };
      return { metrics: { ...metrics, tbtMs: noise(), inpMs: 40 + noise() } };
    };
    comparisons.push((await runInterleaved(measure, runs)).comparison);
  }
  const covered = comparisons.filter(({ effects: [lcp] }) => lcp.low <= effectMs && effectMs <= lcp.high);
  const verdicts = comparisons.map(({ verdict }) => verdict);
  const share = (verdict: string): number => verdicts.filter((given) => given === verdict).length / 1000;
  return { share, coverage: covered.length / 1000 };
}

describe.each(Object.entries(MACHINES))('on a %s machine', (_name, machine) => {
  test('a 400 ms gain is improved, and inside the interval', async () => {
    const { share, coverage } = await simulate(machine, -400);
    expect(share('improved')).toBeGreaterThan(0.95);
    expect(coverage).toBeGreaterThan(0.99);
  });

  test.each([5, 3])('no change is no measurable change, with runs = %s', async (runs) => {
    const { share } = await simulate(machine, 0, runs);
    expect(share('no measurable change')).toBeGreaterThan(0.985);
  });
});

test('arms alternate so that neither always goes first', async () => {
  const order: string[] = [];
  await runInterleaved(async (arm) => {
    order.push(arm[0]);
    return { metrics: { lcpMs: 100 } };
  });
  expect(order.join('')).toBe('cvvccvvccv');
});

test('one stalled run doubles the runs, and a clear result does not', async () => {
  const measure = async (arm: Arm, done: number) => ({
    metrics: { lcpMs: arm === 'control' || done === 1 ? 500 : 100 },
  });
  expect(await runInterleaved(measure)).toMatchObject({
    extended: true,
    comparison: { verdict: 'improved' },
  });
  expect((await runInterleaved((arm) => measure(arm, 0))).control).toHaveLength(5);
});
