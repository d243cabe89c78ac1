import type { CounterTrend } from '../../analysis/leak/counter-trends.ts';
import type { SnapshotLeak } from '../../analysis/leak/snapshots/describe-leak.ts';
import type { Schedule } from '../../analysis/leak/trend.ts';
import type { CdpSession } from '../../protocol/cdp.ts';
import type { Page, ToolContext } from '../context.ts';
import { askProfiler, takeHeapSnapshot } from '../heap/take-snapshot.ts';

/** The heap snapshots of one hunt. Only the latest stays on disk, and only if a finding refers to it. */
export class SnapshotSeries {
  readonly #context: ToolContext;
  readonly #page: Page;
  readonly #session: CdpSession;
  readonly #huntId = crypto.randomUUID();
  #latestId?: string;
  #tracking = false;

  constructor(context: ToolContext, page: Page, session: CdpSession) {
    this.#context = context;
    this.#page = page;
    this.#session = session;
  }

  /** Gives the objects of the next snapshot their allocation stacks. It slows the page, so it is for the last rounds. */
  async trackAllocations(): Promise<void> {
    this.#tracking = true;
    const started = this.#session.send('HeapProfiler.startTrackingHeapObjects', { trackAllocations: true });
    await askProfiler(this.#context, 'track allocations', started);
  }

  async take(): Promise<void> {
    await this.#removeLatest();
    const options = { stopTracking: this.#tracking };
    const capture = await takeHeapSnapshot(this.#context, this.#page, this.#session, options);
    this.#tracking = false;
    this.#latestId = capture.id;
    await this.#context.analysis.heap.addLeakSnapshot(this.#huntId, capture);
  }

  hasSuspects(schedule: Schedule): Promise<boolean> {
    return this.#context.analysis.heap.hasLeakSuspects(this.#huntId, schedule);
  }

  leaks(schedule: Schedule, suspects: CounterTrend[]): Promise<SnapshotLeak[]> {
    const keys = suspects.filter(({ kind }) => kind === 'collection').map(({ key }) => key);
    return this.#context.analysis.heap.findSnapshotLeaks(this.#huntId, schedule, keys);
  }

  /** Leaves the latest snapshot in the store, and gives its ID. */
  keepLast(): string | undefined {
    const id = this.#latestId;
    this.#latestId = undefined;
    return id;
  }

  async close(): Promise<void> {
    // Not waited for: the browser answers only after one more snapshot, which nobody reads.
    if (this.#tracking) this.#session.send('HeapProfiler.stopTrackingHeapObjects').catch(() => {});
    await Promise.allSettled([this.#removeLatest(), this.#context.analysis.heap.endLeakHunt(this.#huntId)]);
  }

  async #removeLatest(): Promise<void> {
    const id = this.keepLast();
    if (id) await this.#context.captures.remove(id);
  }
}
