import type { Opened, PageChoice, PageInfo } from './extension-api.ts';

/**
 * The answers since which nothing has happened in the browser, so that asking again need not wait for it.
 * Word of a change takes a few milliseconds to arrive. That is safe only where nothing but PEN drives the browser:
 * the worker sends it ahead of the reply to any client's action, but another driver could act and ask sooner.
 */
export class StandingAnswers {
  #pages = new WeakMap<object, PageInfo>();

  outdateAll(): void {
    this.#pages = new WeakMap();
  }

  /** Call it on asking: a change between the question and the answer outdates that too. */
  expect(): (opened: Opened | undefined) => void {
    const pages = this.#pages;
    return (opened) => {
      if (typeof opened?.result === 'object' && opened.result) pages.set(opened.result, opened.info);
    };
  }

  find(choice: PageChoice, result: object): Opened | undefined {
    const info = this.#pages.get(result);
    return choice.pick === 'target' && choice.targetId === info?.targetId ? { info, result } : undefined;
  }
}
