import type { Entry } from './request-log.ts';

const MAX_WAITING = 1000;

type Wire = Entry['wire'];

/**
 * Pairs `…ExtraInfo` events with their requests. They come from the network process, so before or after
 * the event that they belong to, but in the order of a redirect's hops.
 */
export class WireHeaders {
  readonly #waiting = new Map<string, Wire[]>();

  /** `latest` is the request's latest hop, if it has been announced. */
  offer(requestId: string, wire: Wire, latest: Entry | undefined): void {
    const side = wire.sent ? 'sent' : 'received';
    let first: Entry | undefined;
    for (let hop = latest; hop; hop = hop.previousHop) {
      // A hop that the cache or the browser itself answered gets no such events.
      if (!hop.wire[side] && !hop.request.cache) first = hop;
    }
    if (first) {
      Object.assign(first.wire, wire);
      return;
    }
    if (this.#waiting.size >= MAX_WAITING) this.#waiting.clear();
    this.#waiting.set(requestId, [...(this.#waiting.get(requestId) ?? []), wire]);
  }

  /** Gives a new hop what arrived ahead of it. */
  claim(entry: Entry): void {
    const waiting = this.#waiting.get(entry.requestId) ?? [];
    this.#waiting.delete(entry.requestId);
    for (const wire of waiting) this.offer(entry.requestId, wire, entry);
  }
}
