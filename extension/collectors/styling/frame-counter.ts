// Each of these runs in the isolated world, so it uses nothing outside itself.

interface FrameCount {
  dropped: number;
  droppedAtMs: number;
  isOn: boolean;
}

type World = typeof globalThis & { penFrames?: FrameCount };

/** Counts the sixtieths of a second that pass with no animation frame. It needs no trace, which a load cannot afford. */
export function startFrameCount(): void {
  const world: World = globalThis;
  const count = { dropped: 0, droppedAtMs: 0, isOn: true };
  world.penFrames = count;
  let lastMs: number | undefined;
  const tick = (atMs: number): void => {
    const missed = Math.round(((atMs - (lastMs ?? atMs)) * 60) / 1000) - 1;
    lastMs = atMs;
    if (missed > 0) Object.assign(count, { dropped: count.dropped + missed, droppedAtMs: performance.now() });
    if (count.isOn) requestAnimationFrame(tick);
  };
  requestAnimationFrame(tick);
}

/** Ends once frames have come on time for a while, or `mostMs` from now. Undefined in another document. */
export async function endFrameCount(mostMs: number): Promise<number | undefined> {
  const SMOOTH_MS = 400;
  const { penFrames: count }: World = globalThis;
  if (!count?.isOn) return undefined;
  const fromMs = performance.now();
  while (performance.now() < Math.min(fromMs + mostMs, Math.max(fromMs, count.droppedAtMs) + SMOOTH_MS))
    await new Promise((resolve) => setTimeout(resolve, 50));
  count.isOn = false;
  return count.dropped;
}
