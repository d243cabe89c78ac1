import type { RequestPhase } from '../../report/charts.ts';
import type { CodeLocation } from '../../report/location.ts';

/** `open` is a WebSocket or an event stream, which has no reason to finish. */
export type RequestState = 'pending' | 'open' | 'finished' | 'failed' | 'canceled';

/** Lengths in ms. They do not overlap: `connect` leaves out `tls`. */
export type Phases = Partial<Record<RequestPhase, number>>;

/** `head` holds back the first paint; `body` stops the parser, and with it whatever comes below. */
export type Blocking = 'head' | 'body' | 'potentially' | 'no';

export interface Initiator {
  /** `parser`, `script`, `preload`, `preflight`, `redirect` or `other`. */
  type: string;
  /** Innermost frame first. For the parser, the one place in the document or stylesheet. */
  stack: CodeLocation[];
}

/** One hop of one request, from a live tab or a HAR file. What is not known has no key. */
export interface NetworkRequest {
  id: string;
  url: string;
  method: string;
  /** In lower case: `document`, `script`, `stylesheet`, `image`, `font`, `fetch`, `xhr`, `websocket`… */
  resourceType: string;
  state: RequestState;
  /** Milliseconds since the epoch. */
  startedAt: number;
  durationMs?: number;
  phases?: Phases;
  status?: number;
  /** Why it failed, in the browser's words. */
  error?: string;
  mimeType?: string;
  /** On the wire, headers included. */
  transferBytes?: number;
  /** The body once decompressed. */
  contentBytes?: number;
  /** `Content-Encoding`; `identity` when the response is known to have none. */
  encoding?: string;
  cache?: 'memory' | 'disk' | 'prefetch' | 'service worker' | 'revalidated';
  /** Its headers let the browser reuse it without asking again. */
  cacheable?: boolean;
  protocol?: string;
  priority?: string;
  blocking?: Blocking;
  redirectUrl?: string;
  /** Set when it was not the main frame that asked. */
  context?: 'iframe' | 'worker';
  /** A worker's own script, which counts as loading until its top level has run. */
  startsWorker?: boolean;
  /** Tells apart requests that share a URL: a digest of the body sent, or the range asked for. */
  variant?: string;
  /** Of a GraphQL request: `query Cart`. */
  operation?: string;
  initiator?: Initiator;
  /** Known only from Resource Timing, so without method, headers or body. */
  beforeAttach?: boolean;
}

export type HeaderList = [name: string, value: string][];

export interface StreamFrame {
  direction: 'sent' | 'received';
  /** Since the request started. */
  atMs?: number;
  /** `text`, `binary`, or the name of a server-sent event. */
  type: string;
  data: string;
  /** Of the whole frame; `data` may hold only its start. */
  sizeBytes: number;
}

export type Body =
  | { kind: 'text'; text: string; isUnfinished?: boolean }
  | { kind: 'binary'; sizeBytes: number }
  | { kind: 'missing'; why: string };

export interface RequestDetail extends NetworkRequest {
  statusText?: string;
  remoteAddress?: string;
  requestHeaders: HeaderList;
  responseHeaders: HeaderList;
  requestBody?: Body;
  responseBody?: Body;
  frames?: StreamFrame[];
  droppedFrames?: number;
}

export function isFailure(request: NetworkRequest): boolean {
  return request.state === 'failed' || (request.status ?? 0) >= 400;
}

export function blocksRendering(request: NetworkRequest): boolean {
  return (request.blocking === 'head' || request.blocking === 'body') && !request.context;
}

export function endedAt(request: NetworkRequest): number {
  return request.startedAt + (request.durationMs ?? 0);
}

/** `200`, `pending`, `404`, `ERR_CONNECTION_REFUSED`. */
export function statusLabel({ state, status, error }: NetworkRequest): string {
  if (state === 'failed' && (status ?? 0) < 400) return error ?? 'failed';
  if (status === undefined) return state === 'finished' ? 'unknown' : state;
  return state === 'finished' || status >= 400 ? String(status) : `${status} ${state}`;
}

export function headerValue(headers: HeaderList, lowerCaseName: string): string | undefined {
  return headers.find(([name]) => name.toLowerCase() === lowerCaseName)?.[1];
}

/** A short FNV-1a digest: enough to tell two request bodies apart without keeping them. */
export function digest(text: string): string {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) {
    hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  }
  return (hash >>> 0).toString(36);
}

const TYPE_BY_MIME: [RegExp, string][] = [
  [/html/, 'document'],
  [/css/, 'stylesheet'],
  [/(java|ecma)script/, 'script'],
  [/^image\//, 'image'],
  [/font|woff/, 'font'],
  [/^(audio|video)\//, 'media'],
  [/event-stream/, 'eventsource'],
  [/json|xml/, 'fetch'],
];

/** For sources that do not say what a request was for. */
export function typeOfMime(mimeType = ''): string {
  return TYPE_BY_MIME.find(([pattern]) => pattern.test(mimeType))?.[1] ?? 'other';
}

/** Rounds to a tenth of a millisecond, which keeps long lists short on the wire. */
export function tenths(ms: number): number {
  return Math.round(ms * 10) / 10;
}

/** Keeps the phases that took time. Browsers mark the others with 0, a negative number or nothing. */
export function measuredPhases(phases: Phases): Phases {
  return Object.fromEntries(
    Object.entries(phases).flatMap(([name, ms]) => (ms >= 0.05 ? [[name, tenths(ms)]] : [])),
  );
}

export function base64Bytes(base64: string): number {
  const padding = base64.endsWith('==') ? 2 : Number(base64.endsWith('='));
  return Math.floor((base64.length * 3) / 4) - padding;
}

export function textBytes(text: string): number {
  return new TextEncoder().encode(text).length;
}
