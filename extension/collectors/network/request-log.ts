import type { Protocol } from 'devtools-protocol';
import type { Initiator, NetworkRequest } from '../../../shared/model/network/request.ts';
import type { ListVersion } from '../../../shared/model/network/request-list.ts';
import type { TabSession } from '../../worker/tab.ts';
import type { FrameBuffer } from './frame-buffer.ts';

const MAX_REQUESTS = 20_000;
/** Requests of documents that are gone serve only cursors, which span one call. */
const MAX_EARLIER_REQUESTS = 2000;

/** One hop of a request, with what is needed to answer for it later. */
export interface Entry {
  sequence: number;
  /** The log's revision when an event last concerned it. */
  revision: number;
  request: NetworkRequest;
  /** The browser's ID, which the hops of a redirect share. */
  requestId: string;
  loaderId: string;
  /** The last to report on it, which is the one that holds its body. */
  session: TabSession;
  /** On the protocol's clock. */
  startS: number;
  initiator?: Initiator;
  previousHop?: Entry;
  sent?: Pick<Protocol.Network.Request, 'headers' | 'postData' | 'hasPostData'>;
  response?: Pick<
    Protocol.Network.Response,
    'headers' | 'statusText' | 'timing' | 'remoteIPAddress' | 'remotePort'
  >;
  /** Headers as the network stack saw them, cookies included. */
  wire: { sent?: Protocol.Network.Headers; received?: Protocol.Network.Headers; status?: number };
  frames?: FrameBuffer;
}

/** The bounded record of a tab's requests. */
export class RequestLog {
  /** Since when the log has been watching this document. */
  documentSeenAt = Date.now();
  /** Whether the log holds this document's load from its first request. */
  sawNavigation = false;
  cleared = false;
  dropped = 0;
  #sequence = 0;
  #epoch = crypto.randomUUID();
  #revision = 0;
  /** The sequence number of the last request that is no longer held. */
  #forgottenUpTo = 0;
  #current = new Map<string, Entry>();
  #earlier: Entry[] = [];
  readonly #latestHops = new Map<string, Entry>();

  constructor(private readonly capacity = MAX_REQUESTS) {}

  get cursor(): number {
    return this.#sequence;
  }

  add(
    request: Omit<NetworkRequest, 'id'>,
    rest: Omit<Entry, 'sequence' | 'revision' | 'request' | 'wire'>,
  ): Entry {
    const sequence = ++this.#sequence;
    const entry = {
      ...rest,
      sequence,
      revision: ++this.#revision,
      request: { id: `r${sequence}`, ...request },
      wire: {},
    };
    this.#current.set(entry.request.id, entry);
    this.#latestHops.set(entry.requestId, entry);
    if (this.#current.size > this.capacity) this.#dropOldest();
    return entry;
  }

  /** For an event to be applied to, so the request and its earlier hops count as changed. */
  latestHop(requestId: string): Entry | undefined {
    const latest = this.#latestHops.get(requestId);
    for (let hop = latest; hop; hop = hop.previousHop) hop.revision = ++this.#revision;
    return latest;
  }

  changes(known?: ListVersion): { version: ListVersion; entries: Entry[] } {
    const after = known?.epoch === this.#epoch ? known.revision : 0;
    const version = { epoch: this.#epoch, revision: this.#revision };
    if (after === this.#revision) return { version, entries: [] };
    return { version, entries: this.current().filter((entry) => entry.revision > after) };
  }

  /** Chrome sends no last event for requests whose document or worker has gone. */
  abandon(entries: Entry[]): void {
    for (const entry of entries) {
      entry.revision = ++this.#revision;
      if (entry.request.state === 'pending') entry.request.state = 'canceled';
      if (entry.request.state === 'open') entry.request.state = 'finished';
    }
  }

  find(id: string): Entry | undefined {
    return this.#current.get(id) ?? this.#earlier.find((entry) => entry.request.id === id);
  }

  current(): Entry[] {
    return [...this.#current.values()];
  }

  since(cursor: number): { entries: Entry[]; dropped: number } {
    const entries = [...this.#earlier, ...this.#current.values()]
      .filter((entry) => entry.sequence > cursor)
      .sort((a, b) => a.sequence - b.sequence);
    return { entries, dropped: cursor < this.#forgottenUpTo ? this.#sequence - cursor - entries.length : 0 };
  }

  /** Keeps the new document's own requests, its redirect chain among them, and returns the others. */
  startDocument(loaderId: string): Entry[] {
    const left = this.current().filter((entry) => entry.loaderId !== loaderId);
    for (const entry of left) this.#current.delete(entry.request.id);
    this.#earlier.push(...left);
    for (const entry of this.#earlier.splice(0, this.#earlier.length - MAX_EARLIER_REQUESTS)) {
      this.#forget(entry);
    }
    this.sawNavigation = this.#latestHops.has(loaderId) && this.#current.size > 0;
    this.documentSeenAt = Date.now();
    this.#epoch = crypto.randomUUID();
    this.cleared = false;
    this.dropped = 0;
    return left;
  }

  /** Returns how many it held. Open streams stay, since their frames are still to come. */
  clear(): number {
    const done = this.current().filter((entry) => entry.request.state !== 'open');
    for (const entry of done) {
      this.#current.delete(entry.request.id);
      this.#forget(entry);
    }
    this.#epoch = crypto.randomUUID();
    this.cleared = true;
    this.dropped = 0;
    return done.length;
  }

  /** Drops in batches: taking the first key of a Map again and again gets slower with every hole it leaves. */
  #dropOldest(): void {
    const entries = this.current();
    const oldest = entries.splice(0, Math.ceil(this.capacity / 20));
    for (const entry of oldest) this.#forget(entry);
    this.#epoch = crypto.randomUUID();
    this.dropped += oldest.length;
    this.#current = new Map(entries.map((entry) => [entry.request.id, entry]));
  }

  #forget(entry: Entry): void {
    this.#forgottenUpTo = Math.max(this.#forgottenUpTo, entry.sequence);
    entry.frames?.release();
    if (this.#latestHops.get(entry.requestId) === entry) this.#latestHops.delete(entry.requestId);
  }
}
