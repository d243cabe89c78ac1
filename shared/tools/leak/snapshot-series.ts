import type { SnapshotLeak } from '../../analysis/leak/snapshots/describe-leak.ts';
import type { Schedule } from '../../analysis/leak/trend.ts';
import type { Counter } from '../../model/leak/counters.ts';
import type { CdpSession } from '../../protocol/cdp.ts';
import type { Page, ToolContext } from '../context.ts';
import { takeHeapSnapshot } from '../heap/take-snapshot.ts';

/** The heap snapshots of one hunt. Only the latest stays on disk, and only if a finding refers to it. */
export class SnapshotSeries {
  readonly #context: ToolContext;
  readonly #page: Page;
  readonly #session: CdpSession;
  readonly #huntId = crypto.randomUUID();
  /** Rounds done at each snapshot. */
  readonly rounds: number[] = [];
  #latestId?: string;

  constructor(context: ToolContext, page: Page, session: CdpSession) {
    this.#context = context;
    this.#page = page;
    this.#session = session;
  }

  async take(roundsDone: number): Promise<void> {
    if (this.rounds.at(-1) === roundsDone) return;
    await Promise.all([this.#removeLatest(), this.#page.collect.narrowWatch()]);
    const capture = await takeHeapSnapshot(this.#context, this.#page, this.#session);
    this.#latestId = capture.id;
    await this.#context.analysis.heap.addLeakSnapshot(this.#huntId, capture);
    this.rounds.push(roundsDone);
  }

  /** `schedule` is the hunt's, which has more measurements than there are snapshots. */
  async leaks(schedule: Schedule, suspects: Counter[]): Promise<SnapshotLeak[]> {
    const { rounds } = this;
    const own = { ...schedule, rounds, confirmed: schedule.confirmed && rounds.length > 3 };
    const keys = suspects.filter(({ kind }) => kind === 'collection').map(({ key }) => key);
    return this.#context.analysis.heap.findSnapshotLeaks(this.#huntId, own, keys);
  }

  /** Leaves the latest snapshot in the store, and gives its ID. */
  keepLast(): string | undefined {
    const id = this.#latestId;
    this.#latestId = undefined;
    return id;
  }

  async close(): Promise<void> {
    await Promise.allSettled([this.#removeLatest(), this.#context.analysis.heap.endLeakHunt(this.#huntId)]);
  }

  async #removeLatest(): Promise<void> {
    const id = this.keepLast();
    if (id) await this.#context.captures.remove(id);
  }
}
