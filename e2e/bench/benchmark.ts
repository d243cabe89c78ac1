/** One line of the results table. */
export interface Result {
  name: string;
  /** PEN's figure, with its unit. */
  pen: string;
  peer?: string;
  ratio?: number;
  target?: string;
  /** Left out for a figure that has no target. */
  met?: boolean;
}

/** The default export of each `*.bench.ts` in this folder. */
export type Benchmark = () => Promise<Result[]>;

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = sorted.length >> 1;
  return sorted.length % 2 ? sorted[middle] : (sorted[middle - 1] + sorted[middle]) / 2;
}

export async function timeMs(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** Compares PEN's figure with the peer's, where lower is better. */
export function beside(name: string, unit: string, pen: number, peer: number, atMost?: number): Result {
  const show = (value: number): string =>
    `${value.toLocaleString('en-US', { maximumFractionDigits: value < 100 ? 1 : 0 })} ${unit}`;
  const ratio = pen / peer;
  const goal = atMost === undefined ? {} : { target: `≤ ${atMost.toFixed(2)}×`, met: ratio <= atMost };
  return { name, pen: show(pen), peer: show(peer), ratio, ...goal };
}

/** A figure with a fixed limit, where there is no peer to compare with. */
export function under(name: string, value: number, unit: string, limit: number): Result {
  const show = (amount: number): string =>
    `${amount.toLocaleString('en-US', { maximumFractionDigits: 1 })} ${unit}`;
  return { name, pen: show(value), target: `≤ ${show(limit)}`, met: value <= limit };
}
