import { cancelled, type PenError } from '../../shared/base/pen-error.ts';
import { Slots } from '../../shared/base/slots.ts';
import { within } from '../../shared/base/waiting.ts';
import type { Remote } from '../../shared/protocol/collectors.ts';
import type { ClientApi } from '../../shared/protocol/extension-api.ts';
import type { CallScope } from '../collectors/collector.ts';
import type { AttachedTab } from './attached-tab.ts';

/** A hung page answers no undo; its commands are queued all the same. */
const UNDO_TIMEOUT_MS = 4000;

async function undoQuietly(undo: () => unknown, timeoutMs = UNDO_TIMEOUT_MS): Promise<void> {
  try {
    await within(timeoutMs, Promise.resolve(undo()), () => {});
  } catch {
    // The tab has gone, and the change with it.
  }
}

/** The client that made a call. */
interface Caller {
  readonly id: string;
  readonly name: string;
  readonly isAgent: boolean;
  readonly remote: () => Remote<ClientApi>;
  readonly undoOnLeave: Map<string, () => unknown>;
}

/** One tool call, from `beginCall` until all that it changed is undone. */
export class Call {
  tab?: AttachedTab;
  /** A silence of the page that this call expects, and that is therefore no hang. */
  busyMs = 0;
  /** It has navigated or sent input, so a navigation now is its doing and not the user's. */
  steering = false;
  readonly #controller = new AbortController();
  readonly #state = new Slots();
  readonly #undos: (() => unknown)[] = [];
  #ending?: Promise<void>;
  #undone = false;

  constructor(
    readonly id: string,
    readonly tool: string,
    readonly client: Caller,
    /** It starts by going to another page. */
    readonly leavesPage = false,
  ) {}

  get signal(): AbortSignal {
    return this.#controller.signal;
  }

  scope(tab: AttachedTab, checkAccess: (url: string) => void): CallScope {
    return {
      tab,
      signal: this.signal,
      state: this.#state,
      checkAccess,
      // A command that was under way when the call ended may still make a change.
      onCallEnd: (undo) => (this.#undone ? void undoQuietly(undo) : void this.#undos.push(undo)),
      onClientGone: (key, undo) =>
        void this.client.undoOnLeave.set(`${tab.tabId} ${key}`, () => undoQuietly(undo)),
      allowBusy: (ms) => this.allowBusy(ms),
    };
  }

  allowBusy(ms: number): void {
    this.busyMs = Math.max(this.busyMs, ms);
  }

  end(reason: PenError = cancelled()): Promise<void> {
    this.#controller.abort(reason);
    this.#ending ??= this.#undoAll();
    return this.#ending;
  }

  async #undoAll(): Promise<void> {
    const deadline = Date.now() + UNDO_TIMEOUT_MS;
    const leftMs = (): number =>
      this.tab?.dialog || this.tab?.crashed ? 200 : Math.max(200, deadline - Date.now());
    for (let undo = this.#undos.pop(); undo; undo = this.#undos.pop()) await undoQuietly(undo, leftMs());
    this.#undone = true;
    await undoQuietly(() => this.#state.dispose(), leftMs());
  }
}
