import { messageOf, PenError } from '../../base/pen-error.ts';
import { bytes } from '../../base/units.ts';
import { asEvent, type TraceEvent } from './events.ts';

/** Of JSON, after decompression. */
export const MOST_TRACE_BYTES = 1_000_000_000;
/** One event or one top-level value has to fit in a string, and V8's end at 512 MB. */
const MOST_VALUE_BYTES = 400_000_000;

export interface FileContents {
  /** The top-level values that were asked for. */
  members: Record<string, unknown>;
  sizeBytes: number;
  /** The file stops in the middle. An array left unclosed after a whole event is valid, and does not count. */
  cutShort: boolean;
}

export function tooLarge(what = 'The trace', limitBytes = MOST_TRACE_BYTES): PenError {
  return new PenError(
    `${what} is too large.`,
    `PEN reads up to ${bytes(limitBytes)} of JSON.`,
    'Record for a shorter time, or with fewer categories.',
  );
}

/** Hands over each event of a trace as it streams by, so that the file is never in memory as a whole. */
export async function readEvents(
  source: AsyncIterable<Uint8Array>,
  onEvent: (event: TraceEvent) => void,
  wantedMembers: string[] = [],
): Promise<FileContents> {
  const splitter = new EventSplitter(onEvent, wantedMembers);
  for await (const chunk of source) splitter.push(chunk);
  return splitter.finish();
}

const QUOTE = 0x22;
const BACKSLASH = 0x5c;
const OPEN_ARRAY = 0x5b;
const CLOSE_ARRAY = 0x5d;
const OPEN_OBJECT = 0x7b;
const CLOSE_OBJECT = 0x7d;
const COMMA = 0x2c;
const COLON = 0x3a;

/** Finds where events end, and leaves the parsing to `JSON.parse`, a chunk's worth at a time. */
class EventSplitter {
  readonly #onEvent: (event: TraceEvent) => void;
  readonly #wanted: string[];
  readonly #members: Record<string, unknown> = {};
  readonly #decoder = new TextDecoder();
  #depth = 0;
  /** The depth inside the array of events, while in it. */
  #eventsDepth = 0;
  #inString = false;
  /** 1 when the last chunk ended on a backslash. */
  #skip = 0;
  #closed = false;
  /** The top-level key whose value is being read. */
  #key?: string;
  #held = '';
  #sizeBytes = 0;

  constructor(onEvent: (event: TraceEvent) => void, wanted: string[]) {
    this.#onEvent = onEvent;
    this.#wanted = wanted;
  }

  push(chunk: Uint8Array): void {
    this.#sizeBytes += chunk.length;
    if (this.#sizeBytes > MOST_TRACE_BYTES) throw tooLarge();
    const { length } = chunk;
    let depth = this.#depth;
    let inString = this.#inString;
    let from = 0;
    let lastEventEnd = 0;
    let at = this.#skip;
    for (; at < length; at++) {
      const byte = chunk[at];
      if (inString) {
        if (byte === QUOTE) inString = false;
        else if (byte === BACKSLASH) at++;
      } else if (byte === QUOTE) inString = true;
      else if (byte === OPEN_OBJECT || byte === OPEN_ARRAY) {
        if (++depth <= 2 && this.#opens(byte, depth)) from = at + 1;
      } else if (byte === CLOSE_OBJECT || byte === CLOSE_ARRAY) {
        if (--depth === this.#eventsDepth && depth > 0) lastEventEnd = at + 1;
        else if (depth < this.#eventsDepth || depth <= 0) {
          this.#closes(chunk.subarray(from, at), depth);
          from = at + 1;
        }
      } else if (depth === 1 && this.#eventsDepth === 0 && (byte === COMMA || byte === COLON)) {
        this.#endsMemberPart(chunk.subarray(from, at));
        from = at + 1;
      }
    }
    this.#skip = at - length;
    this.#depth = depth;
    this.#inString = inString;
    if (lastEventEnd > from) this.#emit(this.#take(chunk.subarray(from, lastEventEnd)));
    this.#hold(chunk.subarray(Math.max(from, lastEventEnd)));
  }

  finish(): FileContents {
    const unclosedArray = this.#eventsDepth === 1 && this.#depth === 1;
    return { members: this.#members, sizeBytes: this.#sizeBytes, cutShort: !this.#closed && !unclosedArray };
  }

  /** Whether this bracket starts the file or its events. */
  #opens(byte: number, depth: number): boolean {
    if (this.#closed) throw this.#damaged('more JSON follows its end');
    const events =
      byte === OPEN_ARRAY && (depth === 1 || (this.#key === 'traceEvents' && !this.#eventsDepth));
    if (events) this.#eventsDepth = depth;
    if (events || depth === 1) this.#held = '';
    return events || depth === 1;
  }

  #closes(tail: Uint8Array, depth: number): void {
    if (depth < 0) throw this.#damaged('a bracket closes nothing');
    if (this.#eventsDepth) this.#emit(this.#take(tail));
    else this.#endsMemberPart(tail);
    this.#eventsDepth = 0;
    this.#closed = depth === 0;
  }

  #endsMemberPart(tail: Uint8Array): void {
    const text = this.#take(tail);
    const key = this.#key;
    if (key !== undefined && this.#wanted.includes(key)) this.#members[key] = this.#parse(text);
    this.#key = key === undefined ? text.trim().slice(1, -1) : undefined;
  }

  #hold(part: Uint8Array): void {
    if (!this.#eventsDepth && this.#key !== undefined && !this.#wanted.includes(this.#key)) return;
    if (this.#held.length + part.length > MOST_VALUE_BYTES)
      throw tooLarge('One value in the file', MOST_VALUE_BYTES);
    this.#held += this.#decoder.decode(part, { stream: true });
  }

  #take(tail: Uint8Array): string {
    this.#hold(tail);
    const text = this.#held;
    this.#held = '';
    return text;
  }

  #emit(text: string): void {
    let list = text.trim();
    if (list.startsWith(',')) list = list.slice(1);
    if (list.endsWith(',')) list = list.slice(0, -1);
    for (const value of this.#parse(`[${list}]`) as unknown[]) {
      const event = asEvent(value);
      if (event) this.#onEvent(event);
    }
  }

  #parse(text: string): unknown {
    try {
      return JSON.parse(text);
    } catch (error) {
      throw this.#damaged(
        messageOf(error)
          .replace(/ in JSON at position.*/s, '')
          .slice(0, 120),
      );
    }
  }

  #damaged(detail: string): PenError {
    return new PenError(
      'The file is damaged.',
      `Its JSON breaks within the first ${bytes(this.#sizeBytes)}: ${detail}.`,
      'Export it again.',
    );
  }
}
