import { PenError } from '../../../shared/base/pen-error.ts';
import type { Remote } from '../../../shared/protocol/collectors.ts';
import { LazyWorker, type Start } from '../../../shared/protocol/workers/lazy-worker.ts';
import type { StoredData } from '../../store/outputs.ts';
import { startThread } from '../workers.ts';
import type { JqOutcome, QueryEngine } from './engine.ts';
import { findWithin, type Matches, type Search } from './matches.ts';

/** Nearly every search ends within this, and then no worker is needed. */
const ON_MAIN_THREAD_MS = 40;
const TIME_LIMIT_MS = 5000;
const HEAP_MB = 1024;

const tooSlow = (what: string): PenError =>
  new PenError(
    `The ${what} was stopped.`,
    `It would not end within ${TIME_LIMIT_MS / 1000}s: it may loop, backtrack or give too much.`,
    'Use a simpler one.',
  );

/** Runs callers' jq programs and regular expressions, so that none can hang the server. */
export class Queries {
  readonly #worker: LazyWorker<QueryEngine>;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(start: Start = (died) => startThread('query-worker', HEAP_MB, died)) {
    this.#worker = new LazyWorker('query', start);
  }

  jq(data: StoredData, program: string, signal: AbortSignal): Promise<JqOutcome> {
    return this.#inWorker('jq program', signal, (engine) => engine.jq(data, program));
  }

  async search(search: Search, signal: AbortSignal): Promise<Matches> {
    const matches =
      findWithin(ON_MAIN_THREAD_MS, search) ??
      (await this.#inWorker('search', signal, (engine) => engine.search(search)));
    if (!matches) throw tooSlow('search');
    return matches;
  }

  close(): void {
    this.#worker.close();
  }

  /** One at a time, so that stopping a query costs no other its worker or its time. */
  #inWorker<T>(
    what: string,
    caller: AbortSignal,
    query: (engine: Remote<QueryEngine>) => Promise<T>,
  ): Promise<T> {
    const result = this.#queue.then(() => {
      const limit = new AbortController();
      const timer = setTimeout(() => limit.abort(tooSlow(what)), TIME_LIMIT_MS);
      const signal = AbortSignal.any([caller, limit.signal]);
      return query(this.#worker.forCall({ signal, progress() {} })).finally(() => clearTimeout(timer));
    });
    this.#queue = result.then(
      () => {},
      () => {},
    );
    return result;
  }
}
