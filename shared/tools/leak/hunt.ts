import {
  type CounterTrend,
  counterTrends,
  grownCounters,
  heapTrend,
  idOf,
  isPlainLeak,
  isStillGrowing,
  likeliest,
  type Measurements,
} from '../../analysis/leak/counter-trends.ts';
import { isUncountable } from '../../analysis/leak/join-snapshots.ts';
import { isSuspect, splitRounds } from '../../analysis/leak/trend.ts';
import type { Observation } from '../../model/leak/counters.ts';
import type { Page, ToolContext } from '../context.ts';
import { type Action, DocumentReplaced, Rounds } from './rounds.ts';
import type { SnapshotSeries } from './snapshot-series.ts';

export interface HuntPlan extends Action {
  repeat: number;
  /** The most rounds that a confirmation may add. */
  confirm: number;
  /** When to be done. Without it, every round that `confirm` allows is run, and every snapshot taken. */
  deadline?: number;
}

export interface HuntResult extends Measurements {
  /** By counter: what the last rounds showed. */
  observations: Map<string, Observation>;
  watchedRounds: number;
  /** There are snapshots from before and after the last rounds. */
  compared: boolean;
  outOfTime: boolean;
}

/** Enough to see an action that leaks only every few rounds. */
const LAST_ROUNDS = 4;

/** How long a cache is given to fill. It must not be what runs the tab out of memory, either. */
const CONFIRM_MS = 10_000;
const CONFIRM_BYTES = 60e6;

/** A snapshot takes about as long as this many counts, and mapping the lines as long as this many. */
const COUNTS_A_SNAPSHOT = 6;
const COUNTS_TO_EXPLAIN = 1;

/** Where nothing was counted to grow, snapshots look for growing text, if the heap is so small that they are quick. */
const SMALL_HEAP_BYTES = 8e6;

/**
 * Counts are cheap and give the verdict. A heap snapshot takes seconds and many times its size in memory, so there
 * are two, around the last rounds, to say what holds the growth. Only what counts cannot see takes more.
 */
export class Hunt {
  readonly #page: Page;
  readonly #plan: HuntPlan;
  readonly #rounds: Rounds;
  readonly #snapshots?: SnapshotSeries;
  readonly #observations = new Map<string, Observation>();
  #watchedRounds = 1;
  #outOfTime = false;
  /** Snapshots give the verdict, so each measurement has one. */
  #bySnapshots = false;

  constructor(context: ToolContext, page: Page, plan: HuntPlan, snapshots?: SnapshotSeries) {
    this.#page = page;
    this.#plan = plan;
    this.#rounds = new Rounds(context, page, plan);
    this.#snapshots = snapshots;
  }

  /** Gives nothing if a round loads a new document. */
  async run(): Promise<HuntResult | undefined> {
    const { samples, schedule } = this.#rounds;
    try {
      await this.#repeat();
      if (this.#plan.confirm > 0 && (schedule.roundMs || this.#bySnapshots || this.#grows()))
        await this.#confirm();
    } catch (error) {
      if (error instanceof DocumentReplaced) return undefined;
      throw error;
    }
    const taken = this.#snapshots?.rounds ?? [];
    return {
      ...{ samples, schedule, observations: this.#observations, watchedRounds: this.#watchedRounds },
      compared: taken.length > 1 && taken.at(-1) === this.#rounds.done,
      outOfTime: this.#outOfTime,
    };
  }

  async #repeat(): Promise<void> {
    const rounds = this.#rounds;
    const { repeat, confirm, roundMs } = this.#plan;
    const intervals = splitRounds(repeat, roundMs ? 3 : 4);
    const last = intervals.pop() ?? 1;
    await rounds.warmUp();
    this.#bySnapshots = Boolean(this.#snapshots && rounds.samples[0].uncounted);
    for (const [index, count] of intervals.entries()) {
      if (this.#bySnapshots || (confirm === 0 && index === 1)) await this.#snapshot();
      await rounds.run(count, 'Repeating');
      await rounds.sample();
    }
    if (confirm === 0) return this.#lastRounds(last, true, this.#suspects(), false);
    const looksForText = !this.#grows() && rounds.samples[0].heapBytes < SMALL_HEAP_BYTES;
    if (looksForText || this.#bySnapshots) await this.#snapshot();
    await rounds.run(last, 'Repeating');
    await rounds.sample();
    if (!(looksForText || this.#bySnapshots) || !this.#snapshots) return;
    await this.#snapshot();
    const found = await this.#snapshots.leaks(rounds.schedule, []);
    this.#bySnapshots = this.#bySnapshots ? found.length > 0 : found.some(isUncountable);
  }

  /** A cache looks like a leak until it is full: many rounds fill it, and a few more show whether it stopped. */
  async #confirm(): Promise<void> {
    const rounds = this.#rounds;
    const { confirm, deadline, roundMs } = this.#plan;
    const bytesPerRound = Math.max(1, heapTrend(rounds.samples, rounds.schedule).perRound);
    const most = roundMs
      ? confirm
      : Math.max(2, Math.min(confirm, Math.floor(CONFIRM_BYTES / bytesPerRound)));
    const last = Math.min(LAST_ROUNDS, most >> 1);
    const suspects = this.#suspects();
    const end = rounds.done + most - last;

    await this.#fill(Math.min(end, rounds.done + LAST_ROUNDS), Number.POSITIVE_INFINITY);
    const goesOn = this.#bySnapshots || isStillGrowing(suspects, rounds);
    const gained = new Set(grownCounters(rounds).map(idOf));
    const isPlain = suspects.some((each) => isPlainLeak(each) && gained.has(idOf(each)));
    const until = deadline
      ? Math.min(Date.now() + (isPlain ? 0 : CONFIRM_MS), deadline - this.#endingMs())
      : Number.POSITIVE_INFINITY;
    if (goesOn && rounds.done < end && Date.now() + LAST_ROUNDS * rounds.roundMs < until) {
      // A few more rounds would be too short an interval to judge by themselves.
      if (this.#bySnapshots || end - rounds.done < 2 * LAST_ROUNDS) rounds.dropSample();
      await this.#fill(end, until);
    }
    rounds.schedule.confirmed = true;
    // Rounds that were planned to fit have also made the heap larger, so the deadline has some give.
    const hasTime = !deadline || this.#bySnapshots || Date.now() + this.#endingMs() / 2 < deadline;
    this.#outOfTime = goesOn && !hasTime && this.#snapshots !== undefined;
    await this.#lastRounds(last, goesOn && hasTime, grownCounters(rounds), isPlain);
  }

  async #fill(end: number, until: number): Promise<void> {
    const rounds = this.#rounds;
    do await rounds.run(1, 'Seeing whether the growth levels off');
    while (rounds.done < end && Date.now() < until);
    await rounds.waitForTimeouts();
    await rounds.sample();
  }

  /** The rounds in which the statements that add to the suspects are watched. */
  async #lastRounds(
    count: number,
    withSnapshots: boolean,
    suspects: CounterTrend[],
    isPlain: boolean,
  ): Promise<void> {
    const rounds = this.#rounds;
    const { collect } = this.#page;
    const counters = likeliest(suspects.filter(({ stack }) => !stack));
    const hasEarlier = this.#plan.confirm === 0 && !this.#bySnapshots && this.#snapshots?.rounds.length;
    const start = Date.now();
    if (withSnapshots && !hasEarlier) await this.#snapshot();
    const snapshotMs = Date.now() - start;
    if (counters.length > 0) await collect.watchWrites({ counters, constructions: !isPlain });
    await rounds.run(count - 1, 'Watching what adds to the growth');
    if (count > 1) await collect.pauseWrites();
    await rounds.run(1, 'Watching what adds to the growth');
    await rounds.waitForTimeouts();
    for (const [index, observation] of (await collect.readWrites()).entries())
      this.#observations.set(idOf(counters[index]), observation);
    this.#watchedRounds = count;
    await rounds.sample();
    if (!withSnapshots || !(this.#bySnapshots || this.#plan.confirm === 0 || this.#grows())) return;
    const { deadline = Number.POSITIVE_INFINITY } = this.#plan;
    this.#outOfTime =
      !this.#bySnapshots && this.#snapshots !== undefined && Date.now() + snapshotMs / 2 > deadline;
    if (!this.#outOfTime) await this.#snapshot();
  }

  async #snapshot(): Promise<void> {
    await this.#snapshots?.take(this.#rounds.done);
  }

  /** What the rest of the hunt will take, once the confirmation's many rounds are done. */
  #endingMs(): number {
    const { roundMs, sampleMs } = this.#rounds;
    const snapshots = this.#snapshots ? 2 * COUNTS_A_SNAPSHOT : 0;
    return LAST_ROUNDS * roundMs + (2 + snapshots + COUNTS_TO_EXPLAIN) * sampleMs;
  }

  #suspects(): CounterTrend[] {
    return counterTrends(this.#rounds.samples, this.#rounds.schedule).filter(isSuspect);
  }

  #grows(): boolean {
    const { samples, schedule } = this.#rounds;
    return this.#suspects().some(({ kind }) => kind !== 'history') || isSuspect(heapTrend(samples, schedule));
  }
}
