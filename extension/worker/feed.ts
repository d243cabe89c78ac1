import type { CallStart, FeedEntry } from '../../shared/protocol/extension-api.ts';
import { Listeners } from '../../shared/protocol/listeners.ts';

const MAX_ENTRIES = 100;

/** Agents' latest calls, for the user to watch. */
export class Feed {
  readonly changed = new Listeners();
  readonly #entries = new Map<string, FeedEntry>();

  entries(): FeedEntry[] {
    return [...this.#entries.values()];
  }

  add(client: { id: string; name: string }, call: CallStart): void {
    const id = `${client.id} ${call.id}`;
    this.#entries.set(id, {
      id,
      tool: call.tool,
      args: call.args,
      client: client.name,
      startedAt: Date.now(),
    });
    for (const oldest of this.#entries.keys()) {
      if (this.#entries.size <= MAX_ENTRIES) break;
      this.#entries.delete(oldest);
    }
    this.changed.emit();
  }

  update(client: { id: string }, callId: string, change: Pick<FeedEntry, 'tabId' | 'outcome'>): void {
    const entry = this.#entries.get(`${client.id} ${callId}`);
    if (!entry) return;
    Object.assign(entry, change);
    if (change.outcome) entry.durationMs = Date.now() - entry.startedAt;
    this.changed.emit();
  }

  /** Closes the entries of a client that will never report on them. */
  abandon(client: { id: string }): void {
    for (const entry of this.#entries.values()) {
      if (!entry.id.startsWith(client.id) || entry.outcome) continue;
      const outcome = { text: 'The agent disconnected during this call.', tokens: 0, isError: true };
      this.update(client, entry.id.slice(client.id.length + 1), { outcome });
    }
  }
}
