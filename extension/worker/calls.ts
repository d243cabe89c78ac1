import { cancelled, type PenError } from '../../shared/base/pen-error.ts';
import { leavesPage } from '../../shared/model/page/destination.ts';
import type { CallStart, LockName } from '../../shared/protocol/extension-api.ts';
import { Listeners } from '../../shared/protocol/listeners.ts';
import { Call } from './call.ts';
import type { Client } from './client.ts';
import { Locks } from './locks.ts';

/** A snapshot or a census of a large heap blocks the page for this long. */
const HEAP_BUSY_MS = 120_000;

/** The connected clients, their calls and the locks that those hold. */
export class Calls {
  readonly clients = new Set<Client>();
  readonly locks = new Locks();
  /** A client came or left, or a call began or ended. */
  readonly changed = new Listeners();
  /** Ended calls that still hold a lock. */
  readonly #keepers = new Set<Call>();
  readonly #ending = new Map<Call, Promise<void>>();

  join(client: Client): void {
    this.clients.add(client);
    this.changed.emit();
  }

  async leave(client: Client): Promise<void> {
    this.clients.delete(client);
    const calls = this.active().filter((call) => call.client === client);
    await Promise.all([...calls, ...client.calls.values()].map((call) => this.end(call)));
    await Promise.all([...client.undoOnLeave.values()].map((undo) => undo()));
    this.changed.emit();
  }

  begin(client: Client, start: CallStart): void {
    client.calls.set(start.id, new Call(start.id, start.tool, client, leavesPage(start)));
    this.changed.emit();
  }

  /** A call that may go on. */
  running(client: Client, id: string): Call {
    const call = client.calls.get(id);
    if (!call) throw cancelled();
    call.signal.throwIfAborted();
    return call;
  }

  /** Running calls, and ended ones whose recording goes on. */
  active(): Call[] {
    const running = [...this.clients]
      .flatMap((client) => [...client.calls.values()])
      .filter((call) => !call.signal.aborted);
    return [...running, ...[...this.#keepers].filter((call) => this.locks.holds(call))];
  }

  /** A holder that was cancelled is waited for: Chrome takes a moment to end its recording. */
  async lock(call: Call, name: LockName): Promise<void> {
    await Promise.all(
      [...this.#ending].flatMap(([other, ended]) => (this.locks.holds(other) ? [ended] : [])),
    );
    call.signal.throwIfAborted();
    this.locks.take(name, call);
    if (name === 'heap') call.allowBusy(HEAP_BUSY_MS);
  }

  async end(call: Call, { keepLock = false, reason = cancelled() } = {}): Promise<void> {
    const keep = keepLock && !call.signal.aborted;
    const ended = call.end(reason).then(() => this.locks.release(call, keep));
    this.#ending.set(call, ended);
    await ended;
    this.#ending.delete(call);
    this.#keepers.add(call);
    for (const keeper of this.#keepers) if (!this.locks.holds(keeper)) this.#keepers.delete(keeper);
    this.changed.emit();
  }

  /** Ends calls against their clients' will, and tells them why. */
  stop(chosen: (call: Call) => boolean, reason: PenError): void {
    const { what, why, next } = reason;
    for (const call of this.active().filter(chosen)) {
      call.client
        .remote()
        .callStopped(call.id, { what, why, next })
        .catch(() => {});
      void this.end(call, { reason });
    }
  }
}
