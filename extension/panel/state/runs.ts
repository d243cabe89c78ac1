import { type PenError, toPenError } from '../../../shared/base/pen-error.ts';
import { deferred } from '../../../shared/base/waiting.ts';
import type { ToolResult } from '../runtime/tool-runner.ts';
import type { Tools } from '../runtime/tools.ts';
import { Store } from './store.ts';

/** Each holds a whole report with its charts. */
const KEPT_RESULTS = 10;

export interface Prompt {
  message: string;
  /** The label of the button that says "done". */
  button: string;
}

export const untilStopped = (): Prompt => ({
  message: 'Recording. Use the page, then stop.',
  button: 'Stop',
});

export interface RunRequest {
  tool: string;
  args?: Record<string, unknown>;
  title: string;
  /** Set when the user works the page by hand: what to ask of them each time, counting from 1. */
  prompt?(turn: number): Prompt;
  /** Without this, a tool that can use the deep link does so if it can be had. */
  deepLink?: 'required' | 'unused';
  /** A page to load first, for a tool that has no `url` of its own. */
  loadFirst?: string;
}

/** What some tools need, whichever button starts them. */
export const NEEDS_OF_TOOL: Record<string, Partial<RunRequest>> = {
  pen_heap_sampling: { deepLink: 'required', prompt: untilStopped },
  pen_heap_snapshot: { deepLink: 'required' },
  pen_heap_track: { deepLink: 'required', prompt: untilStopped },
  pen_js_coverage: { deepLink: 'required' },
  pen_lighthouse: { deepLink: 'required' },
};

export interface Running {
  title: string;
  args: Record<string, unknown>;
  startedAt: number;
  message?: string;
  fraction?: number;
  waiting?: Prompt & { done(): void };
}

export interface RunsState {
  /** Newest first. */
  results: ToolResult[];
  shown?: ToolResult;
  running?: Running;
  failure?: PenError;
}

/** One view's tool calls, one at a time, and their results. A failure leaves earlier results in place. */
export class Runs extends Store<RunsState> {
  readonly #tools: Tools;
  #current: AbortController | undefined;

  constructor(tools: Tools) {
    super({ results: [] });
    this.#tools = tools;
  }

  /** Takes the place of the call that is running. */
  async start({ tool, args = {}, title, prompt, deepLink, loadFirst }: RunRequest): Promise<void> {
    this.cancel();
    const controller = new AbortController();
    const { signal } = controller;
    this.#current = controller;
    let running: Running = { title, args, startedAt: Date.now() };
    const update = (change: Partial<Running>): void => {
      running = { ...running, ...change };
      if (this.#current === controller) this.patch({ running, failure: undefined });
    };
    let turn = 0;
    const ask = async (next: Prompt): Promise<void> => {
      const { promise, resolve } = deferred();
      update({ waiting: { ...next, done: resolve } });
      await promise;
      update({ waiting: undefined });
    };
    update({});
    try {
      const progress = (message: string, fraction?: number): void => update({ message, fraction });
      if (loadFirst) await this.#tools.run('pen_navigate', { url: loadFirst }, { signal, progress });
      const result = await this.#tools.run(tool, args, {
        signal,
        progress,
        withoutDeepLink: deepLink === 'unused',
        drive: prompt && (() => ask(prompt(++turn))),
      });
      signal.throwIfAborted();
      this.patch({ results: [result, ...this.value.results].slice(0, KEPT_RESULTS), shown: result });
    } catch (error) {
      if (!signal.aborted) this.patch({ failure: toPenError(error) });
    } finally {
      if (this.#current === controller) this.cancel();
    }
  }

  cancel(): void {
    this.#current?.abort();
    this.#current = undefined;
    this.patch({ running: undefined });
  }

  clear(): void {
    this.patch({ results: [], shown: undefined, failure: undefined });
  }
}
