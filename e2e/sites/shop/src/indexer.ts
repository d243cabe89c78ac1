function buildIndex(durationMs: number): number {
  const end = performance.now() + durationMs;
  let hash = 0;
  while (performance.now() < end) {
    for (let word = 0; word < 200_000; word++) hash = (hash * 33 + word) % 65_521;
  }
  console.warn('The index is incomplete');
  return hash;
}

// The listener keeps the worker and its script alive.
addEventListener('message', () => postMessage(buildIndex(300)));
postMessage(buildIndex(300));
