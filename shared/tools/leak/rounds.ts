import type { Schedule } from '../../analysis/leak/trend.ts';
import { sleep } from '../../base/waiting.ts';
import type { GrowthSample } from '../../model/leak/counters.ts';
import type { Step } from '../../model/page/steps.ts';
import { runActivity } from '../activity.ts';
import type { Page, ToolContext } from '../context.ts';

/** One round: the steps or the caller's own action, or else a wait. */
export interface Action {
  steps?: Step[];
  roundMs?: number;
}

/** Toasts and animations hold their objects for a few seconds. Longer timeouts are reported. */
const TIMEOUT_WAIT_MS = 12_000;

export class DocumentReplaced extends Error {}

/** Runs rounds and counts the page between them, and knows how long both take. */
export class Rounds {
  readonly #context: ToolContext;
  readonly #page: Page;
  readonly #action: Action;
  readonly samples: GrowthSample[] = [];
  readonly schedule: Schedule;
  done = 0;
  /** Of the latest round, and the quicker of the two latest counts. */
  roundMs = 0;
  sampleMs = 0;
  #lastSampleMs = Number.POSITIVE_INFINITY;
  /** A page with a request that never ends is waited for once only. */
  #networkSettles = true;

  constructor(context: ToolContext, page: Page, action: Action) {
    this.#context = context;
    this.#page = page;
    this.#action = action;
    this.schedule = { rounds: [], confirmed: false, roundMs: action.roundMs };
  }

  async warmUp(): Promise<void> {
    await this.#act('Warming up');
    await this.#settle();
    await this.#page.collect.watchGrowth();
    await this.sample();
  }

  async run(count: number, message: string): Promise<void> {
    for (let round = 0; round < count; round++) {
      await this.#act(`${message} (round ${this.done + 1})`);
      this.done++;
    }
  }

  async waitForTimeouts(): Promise<void> {
    await this.#settle();
    // A page that is left alone sets new timeouts all the while.
    if (this.schedule.roundMs) return;
    const backlogMs = await this.#page.collect.timeoutBacklogMs({ withinMs: TIMEOUT_WAIT_MS });
    if (backlogMs === 0) return;
    this.#context.progress("Waiting for the page's timeouts to fire");
    await sleep(backlogMs + 50, this.#context.signal);
  }

  async sample(): Promise<void> {
    await this.#settle();
    this.#context.progress('Counting what the page holds');
    const start = Date.now();
    const sample = await this.#page.collect.sampleGrowth();
    if (!sample) throw new DocumentReplaced();
    this.sampleMs = Math.min(Date.now() - start, this.#lastSampleMs);
    this.#lastSampleMs = Date.now() - start;
    this.samples.push(sample);
    this.schedule.rounds.push(this.done);
  }

  /** Joins the next interval to the last one. */
  dropSample(): void {
    this.samples.pop();
    this.schedule.rounds.pop();
  }

  async #act(message: string): Promise<void> {
    const { steps, roundMs } = this.#action;
    const start = Date.now();
    this.#context.signal.throwIfAborted();
    this.#context.progress(message);
    if (roundMs) await sleep(roundMs, this.#context.signal);
    else await runActivity({ ...this.#context, progress: () => {} }, { steps });
    this.roundMs = Date.now() - start;
  }

  async #settle(): Promise<void> {
    if (!this.#networkSettles || this.schedule.roundMs) return;
    this.#networkSettles = (await this.#page.collect.settle({ quietMs: 40, timeoutMs: 3000 })).settled;
  }
}
