import type { Opened, PageChoice, PageInfo, Question } from './extension-api.ts';

/**
 * The answers since which nothing has happened in the browser, so that asking again need not wait for it.
 * Safe only where nothing but PEN drives the browser: the worker sends word of a change before it replies to
 * the client that made it, but another driver could act and ask while that word is still on its way.
 */
export class StandingAnswers {
  #pages = new WeakMap<object, PageInfo>();

  /** `caughtUp` tells whether all that the worker has sent so far has been read. */
  constructor(readonly caughtUp: () => Promise<boolean>) {}

  outdateAll(): void {
    this.#pages = new WeakMap();
  }

  /** Call it on asking, once caught up. Gives what the worker is going to answer, if that is known. */
  foresee(choice: PageChoice, { unchanged }: Question): Opened | undefined {
    const info = unchanged && this.#pages.get(unchanged.since);
    if (!info || choice.pick !== 'target' || choice.targetId !== info.targetId) return undefined;
    this.#pages.set(unchanged.result, info);
    return { info, result: unchanged.result };
  }

  /** Call it on asking: a change between the question and the answer outdates that too. Never rejects. */
  async follow(asked: Promise<Opened | undefined>, foreseen?: Opened): Promise<void> {
    const pages = this.#pages;
    const opened = await asked.catch(() => undefined);
    // Should a change ever go untold, it spoils one reply and no more.
    if (foreseen && JSON.stringify(opened) !== JSON.stringify(foreseen)) this.outdateAll();
    if (typeof opened?.result === 'object' && opened.result) pages.set(opened.result, opened.info);
  }
}
