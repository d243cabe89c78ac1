export interface Interval {
  low: number;
  high: number;
}

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = sorted.length >> 1;
  return sorted.length % 2 ? sorted[middle] : (sorted[middle - 1] + sorted[middle]) / 2;
}

/**
 * Where the shift from control to variant lies, missing it at most `alpha` of the time.
 * This is the interval that goes with the Mann–Whitney test: it assumes nothing about the noise's shape,
 * which matters because page timings have long tails.
 */
export function shiftInterval(control: number[], variant: number[], alpha: number): Interval {
  const differences = variant.flatMap((after) => control.map((before) => after - before));
  differences.sort((a, b) => a - b);
  const rank = criticalRank(control.length, variant.length, alpha);
  const trimmed = Math.max(0, rank - 1);
  const byRank = { low: differences[trimmed], high: differences[differences.length - 1 - trimmed] };
  if (rank > 0) return byRank;
  // So few runs cannot reach `alpha` by their order alone.
  const byT = welchInterval(control, variant);
  return { low: Math.min(byRank.low, byT.low), high: Math.max(byRank.high, byT.high) };
}

/** The largest k for which the k-th smallest and k-th largest pairwise differences keep to `alpha`. 0 if none does. */
export function criticalRank(m: number, n: number, alpha: number): number {
  const orderings = orderingsByU(m, n);
  const total = orderings.reduce((sum, ways) => sum + ways, 0);
  let tail = 0;
  return orderings.findIndex((ways) => {
    tail += ways;
    return (2 * tail) / total > alpha;
  });
}

/** How many orderings of m and n values give each Mann–Whitney U: the coefficients of a Gaussian binomial. */
function orderingsByU(m: number, n: number): number[] {
  const ways = new Array<number>(m * n + 1).fill(0);
  ways[0] = 1;
  for (let i = 1; i <= m; i++) {
    for (let u = ways.length - 1; u >= n + i; u--) ways[u] -= ways[u - n - i];
    for (let u = i; u < ways.length; u++) ways[u] += ways[u - i];
  }
  return ways;
}

/** Student's t for a two-sided 99% interval, from one degree of freedom up. */
const T_99 = [63.657, 9.925, 5.841, 4.604, 4.032, 3.707];

function welchInterval(control: number[], variant: number[]): Interval {
  const [a, b] = [control, variant].map((values) => {
    const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
    const freedom = values.length - 1;
    const squares = values.reduce((sum, value) => sum + (value - mean) ** 2, 0);
    return { mean, freedom, variance: squares / freedom / values.length };
  });
  const variance = a.variance + b.variance;
  const shift = b.mean - a.mean;
  if (variance === 0) return { low: shift, high: shift };
  const freedom = variance ** 2 / (a.variance ** 2 / a.freedom + b.variance ** 2 / b.freedom);
  const t = T_99[Math.max(1, Math.min(T_99.length, Math.floor(freedom))) - 1];
  return { low: shift - t * Math.sqrt(variance), high: shift + t * Math.sqrt(variance) };
}
