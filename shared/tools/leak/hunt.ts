import { counterTrends, heapTrend } from '../../analysis/leak/counter-trends.ts';
import { isSuspect, type Schedule, splitRounds } from '../../analysis/leak/trend.ts';
import { sleep } from '../../base/waiting.ts';
import type { GrowthSample } from '../../model/leak/counters.ts';
import type { Step } from '../../model/page/steps.ts';
import { runActivity } from '../activity.ts';
import type { Page, ToolContext } from '../context.ts';
import type { SnapshotSeries } from './snapshot-series.ts';

export interface HuntPlan {
  steps?: Step[];
  repeat: number;
  /** The most rounds that a confirmation may add. */
  confirm: number;
  /** How long those may take. */
  confirmMs: number;
}

export interface Measurements {
  schedule: Schedule;
  samples: GrowthSample[];
}

/** Enough to see an action that leaks only every few rounds. */
const LAST_ROUNDS = 4;

/** Toasts and animations hold their objects for a few seconds. Longer timeouts are reported. */
const TIMEOUT_WAIT_MS = 12_000;

/** A confirmation must not be what runs the tab out of memory. */
const CONFIRM_BYTES = 60e6;

class DocumentReplaced extends Error {}

/** Repeats an action and measures the page between rounds. */
export class Hunt {
  readonly #context: ToolContext;
  readonly #page: Page;
  readonly #plan: HuntPlan;
  readonly #snapshots?: SnapshotSeries;
  readonly #samples: GrowthSample[] = [];
  readonly #schedule: Schedule = { rounds: [], confirmed: false };
  #roundsDone = 0;
  /** A page with a request that never ends is waited for once only. */
  #networkSettles = true;

  constructor(context: ToolContext, page: Page, plan: HuntPlan, snapshots?: SnapshotSeries) {
    this.#context = context;
    this.#page = page;
    this.#plan = plan;
    this.#snapshots = snapshots;
  }

  /** Gives nothing if a round loads a new document. */
  async run(): Promise<Measurements | undefined> {
    try {
      await this.#warmUp();
      await this.#repeat();
      if (this.#plan.confirm > 0 && (await this.#hasSuspects())) await this.#confirm();
      return { schedule: this.#schedule, samples: this.#samples };
    } catch (error) {
      if (error instanceof DocumentReplaced) return undefined;
      throw error;
    }
  }

  async #warmUp(): Promise<void> {
    await this.#act('Warming up');
    await this.#settle();
    await this.#page.collect.watchGrowth();
    await this.#measure();
  }

  async #repeat(): Promise<void> {
    const { repeat, confirm } = this.#plan;
    // Snapshots are costly, and a confirmation adds two intervals of its own.
    const intervals = splitRounds(repeat, this.#snapshots && confirm > 0 ? 3 : 5);
    for (const [index, rounds] of intervals.entries()) {
      const isLast = confirm === 0 && index === intervals.length - 1;
      if (isLast) await this.#snapshots?.trackAllocations();
      for (let round = 0; round < rounds; round++)
        await this.#round(`Round ${this.#roundsDone + 1} of ${repeat}`, this.#roundsDone / repeat);
      if (isLast) await this.#waitForTimeouts();
      await this.#measure();
    }
  }

  async #hasSuspects(): Promise<boolean> {
    const trends = [
      ...counterTrends(this.#samples, this.#schedule),
      heapTrend(this.#samples, this.#schedule),
    ];
    return trends.some(isSuspect) || Boolean(await this.#snapshots?.hasSuspects(this.#schedule));
  }

  /** A cache looks like a leak until it is full: many rounds fill it, and a few more show whether it stopped. */
  async #confirm(): Promise<void> {
    const { confirm, confirmMs } = this.#plan;
    const bytesPerRound = Math.max(1, heapTrend(this.#samples, this.#schedule).perRound);
    const most = Math.max(2, Math.min(confirm, Math.floor(CONFIRM_BYTES / bytesPerRound)));
    const last = Math.min(LAST_ROUNDS, most >> 1);
    const deadline = Date.now() + confirmMs;
    let done = 0;
    do await this.#round('Repeating further, to see whether the growth levels off', done / most);
    while (++done < most - last && Date.now() < deadline);
    await this.#waitForTimeouts();
    await this.#measure();
    await this.#snapshots?.trackAllocations();
    for (let round = 0; round < Math.min(last, done + 1); round++) await this.#round('Last rounds');
    await this.#waitForTimeouts();
    await this.#measure();
    this.#schedule.confirmed = true;
  }

  async #act(message: string, fraction?: number): Promise<void> {
    this.#context.signal.throwIfAborted();
    this.#context.progress(message, fraction);
    await runActivity({ ...this.#context, progress: () => {} }, { steps: this.#plan.steps });
  }

  async #round(message: string, fraction?: number): Promise<void> {
    await this.#act(message, fraction);
    this.#roundsDone++;
  }

  async #settle(): Promise<void> {
    if (!this.#networkSettles) return;
    this.#networkSettles = (await this.#page.collect.settle({ quietMs: 40, timeoutMs: 3000 })).settled;
  }

  async #waitForTimeouts(): Promise<void> {
    await this.#settle();
    const backlogMs = await this.#page.collect.timeoutBacklogMs({ withinMs: TIMEOUT_WAIT_MS });
    if (backlogMs === 0) return;
    this.#context.progress("Waiting for the page's timeouts to fire");
    await sleep(backlogMs + 50, this.#context.signal);
  }

  async #measure(): Promise<void> {
    await this.#settle();
    const sample = await this.#page.collect.sampleGrowth();
    if (!sample) throw new DocumentReplaced();
    this.#samples.push(sample);
    this.#schedule.rounds.push(this.#roundsDone);
    await this.#snapshots?.take();
  }
}
