/** The hot function: it keeps the thread busy for `durationMs`. */
export function rankProducts(durationMs: number): number {
  const end = performance.now() + durationMs;
  let score = 0;
  while (performance.now() < end) {
    for (let product = 0; product < 200_000; product++) score = (score * 31 + product) % 1_000_003;
  }
  return score;
}
