import { messageOf, PenError } from '../../../shared/base/pen-error.ts';
import type { ControlState } from '../../../shared/protocol/extension-api.ts';
import { connectToWorker, type WorkerLink } from '../../worker-link.ts';
import { Store } from './store.ts';

const RECONNECT_MS = 500;

/** A connection to the service worker that comes back after Chrome has stopped the worker. */
export class ServiceWorkerLink {
  /** Undefined until the first answer. */
  readonly control = new Store<ControlState | undefined>(undefined);
  /** Set while the worker cannot be reached. */
  readonly failure = new Store<PenError | undefined>(undefined);
  #link?: Promise<WorkerLink>;

  constructor() {
    this.#connectQuietly();
  }

  connect(): Promise<WorkerLink> {
    this.#link ??= this.#open();
    return this.#link;
  }

  async api(): Promise<WorkerLink['api']> {
    return (await this.connect()).api;
  }

  async #open(): Promise<WorkerLink> {
    try {
      const link = await connectToWorker({
        onControl: (state) => this.control.set(state),
        onLost: () => {
          this.#link = undefined;
          setTimeout(() => this.#connectQuietly(), RECONNECT_MS);
        },
      });
      this.failure.set(undefined);
      return link;
    } catch (error) {
      const failure = new PenError(
        "PEN's service worker cannot be reached.",
        `The extension may have been reloaded or turned off (${messageOf(error).split('\n')[0]})`,
        'Close this and open it again.',
      );
      this.failure.set(failure);
      throw failure;
    }
  }

  /** A failure shows through `failure`. */
  #connectQuietly(): void {
    this.connect().catch(() => {});
  }
}
