import { type Endpoint, wrap } from 'comlink';
import { cancelled, PenError, toPenError } from '../../base/pen-error.ts';
import { abortable } from '../../base/waiting.ts';
import type { Remote } from '../collectors.ts';
import type { ProgressMessage } from './serve.ts';

export interface AnalysisWorker {
  endpoint: Endpoint;
  terminate(): void;
  /** Lets a Node worker keep its process alive only while it has work. */
  setBusy?(busy: boolean): void;
}

export type Start = (died: (why: string) => void) => AnalysisWorker;

export interface AnalysisHooks {
  signal: AbortSignal;
  progress(message: string, fraction?: number): void;
}

/** A worker keeps parsed captures for follow-up calls. After this long, the memory is worth more. */
const IDLE_MS = 10 * 60_000;

/** One life of a worker. */
class Thread {
  readonly #life = new AbortController();
  readonly #callers = new Set<AnalysisHooks>();
  readonly #worker: AnalysisWorker;
  readonly #api: Record<string, (...args: unknown[]) => Promise<unknown>>;
  #idleTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(subject: string, start: Start) {
    const next = 'Call again: a new worker starts. If it repeats, record a shorter or smaller capture.';
    this.#worker = start((why) => this.stop(new PenError(`The ${subject} analysis stopped.`, why, next)));
    this.#api = wrap(this.#worker.endpoint);
    this.#worker.endpoint.addEventListener('message', (event) => {
      const { progress }: Partial<ProgressMessage> = Reflect.get(event, 'data') ?? {};
      if (progress) for (const caller of this.#callers) caller.progress(progress.message, progress.fraction);
    });
  }

  get stopped(): boolean {
    return this.#life.signal.aborted;
  }

  async request(method: string, args: unknown[], hooks: AnalysisHooks): Promise<unknown> {
    const caller = { ...hooks };
    this.#callers.add(caller);
    clearTimeout(this.#idleTimer);
    this.#worker.setBusy?.(true);
    try {
      return await abortable(abortable(this.#api[method](...args), this.#life.signal), hooks.signal);
    } catch (error) {
      throw toPenError(error);
    } finally {
      this.#callers.delete(caller);
      // A busy thread reads no messages, so ending it is the only way to stop its work.
      if (this.#callers.size === 0 && hooks.signal.aborted) this.stop(cancelled());
      else if (this.#callers.size === 0 && !this.stopped) this.#rest();
    }
  }

  stop(reason: PenError): void {
    if (this.stopped) return;
    clearTimeout(this.#idleTimer);
    this.#life.abort(reason);
    this.#worker.terminate();
  }

  #rest(): void {
    this.#worker.setBusy?.(false);
    this.#idleTimer = setTimeout(() => this.stop(cancelled()), IDLE_MS);
    // A browser's timer is a number.
    if (typeof this.#idleTimer === 'object') this.#idleTimer.unref();
  }
}

/** A worker that starts on first use, and again after it has died or been stopped. */
export class LazyWorker<Api> {
  #thread: Thread | undefined;

  constructor(
    private readonly subject: string,
    private readonly start: Start,
  ) {}

  forCall(hooks: AnalysisHooks): Remote<Api> {
    const request = async (method: string, args: unknown[]): Promise<unknown> => {
      hooks.signal.throwIfAborted();
      if (!this.#thread || this.#thread.stopped) this.#thread = new Thread(this.subject, this.start);
      return this.#thread.request(method, args, hooks);
    };
    // The methods exist on the other side of the thread, where types cannot follow.
    return new Proxy({} as Remote<Api>, {
      get: (_target, method) =>
        typeof method === 'symbol' || method === 'then'
          ? undefined
          : (...args: unknown[]) => request(method, args),
    });
  }

  close(): void {
    this.#thread?.stop(cancelled());
  }
}
