import type { Page } from '../context.ts';

/**
 * Keeps the page's debugger on between the questions that `work` asks about scripts. Each time it is turned on it
 * sends every inline source map again, which on a dev server is tens of megabytes. Nothing may be measured meanwhile.
 */
export async function holdingScripts<Result>(
  { collect }: Page,
  work: () => Promise<Result>,
): Promise<Result> {
  await collect.holdScripts();
  try {
    return await work();
  } finally {
    // If the call has been stopped, its end lets go.
    await collect.releaseScripts().catch(() => {});
  }
}
