import type { Protocol } from 'devtools-protocol';
import { clip } from '../../base/units.ts';
import { type CodeLocation, fromCallFrame } from '../../report/location.ts';
import { graphqlOperation } from './graphql.ts';
import {
  type Blocking,
  digest,
  type HeaderList,
  type Initiator,
  measuredPhases,
  type NetworkRequest,
  type Phases,
} from './request.ts';

const MAX_URL_CHARS = 8192;
const MAX_STACK_FRAMES = 16;

const BLOCKING: Record<Protocol.Network.RenderBlockingBehavior, Blocking> = {
  Blocking: 'head',
  InBodyParserBlocking: 'body',
  PotentiallyBlocking: 'potentially',
  NonBlocking: 'no',
  NonBlockingDynamic: 'no',
};

/** The protocol joins the values of a repeated header with line feeds. */
export function toHeaderList(headers: Protocol.Network.Headers = {}): HeaderList {
  return Object.entries(headers).flatMap(([name, values]) =>
    values.split('\n').map((value): HeaderList[number] => [name, value]),
  );
}

function header(headers: Protocol.Network.Headers, lowerCaseName: string): string | undefined {
  const name = Object.keys(headers).find((candidate) => candidate.toLowerCase() === lowerCaseName);
  return name && headers[name];
}

export function toInitiator(initiator: Protocol.Network.Initiator): Initiator {
  const stack: CodeLocation[] = [];
  for (let trace = initiator.stack; trace && stack.length < MAX_STACK_FRAMES; trace = trace.parent) {
    stack.push(...trace.callFrames.slice(0, MAX_STACK_FRAMES - stack.length).map(fromCallFrame));
  }
  if (stack.length === 0 && initiator.url) stack.push(fromCallFrame(initiator));
  return { type: initiator.type, stack };
}

export function fromRequestEvent(event: Protocol.Network.RequestWillBeSentEvent): Omit<NetworkRequest, 'id'> {
  const { request } = event;
  // A body too large to come with the event is not known to equal any other.
  const body = request.hasPostData ? digest(request.postData ?? event.requestId) : undefined;
  return {
    url: clip(request.url, MAX_URL_CHARS),
    method: request.method,
    resourceType: (event.type ?? 'other').toLowerCase(),
    state: 'pending',
    startedAt: Math.round(event.wallTime * 10_000) / 10,
    priority: request.initialPriority,
    blocking: event.renderBlockingBehavior && BLOCKING[event.renderBlockingBehavior],
    variant: body ?? header(request.headers, 'range'),
    operation: graphqlOperation(request.url, request.postData),
  };
}

function cacheOf(response: Protocol.Network.Response): NetworkRequest['cache'] {
  if (response.fromServiceWorker) return 'service worker';
  if (response.fromPrefetchCache) return 'prefetch';
  return response.fromDiskCache ? 'disk' : undefined;
}

export function describeHeaders(
  headers: Protocol.Network.Headers,
): Pick<NetworkRequest, 'encoding' | 'cacheable'> {
  const control = header(headers, 'cache-control') ?? '';
  return {
    encoding: header(headers, 'content-encoding') ?? 'identity',
    cacheable: (/max-age=0*[1-9]/.test(control) && !/no-(cache|store)/.test(control)) || undefined,
  };
}

type Timing = Pick<
  Protocol.Network.ResourceTiming,
  `${'dns' | 'connect' | 'ssl' | 'send'}${'Start' | 'End'}` | 'requestTime' | 'receiveHeadersEnd'
>;

export function applyResponse(request: NetworkRequest, response: Protocol.Network.Response): void {
  request.status = response.status;
  request.mimeType = response.mimeType || undefined;
  request.protocol = response.protocol;
  Object.assign(request, describeHeaders(response.headers));
  request.cache ??= cacheOf(response);
  request.transferBytes = Math.max(0, response.encodedDataLength);
}

/** `startS` and `endS` are on the protocol's clock, in seconds; the timing's other fields are ms from its own start. */
export function toPhases(timing: Timing, startS: number, endS?: number): Phases {
  const span = (from: number, to: number): number => (from < 0 ? 0 : to - from);
  const dns = span(timing.dnsStart, timing.dnsEnd);
  const tls = span(timing.sslStart, timing.sslEnd);
  // With QUIC, or a host resolved during the connection attempt, the connect span includes the lookup.
  const connectStart = timing.connectStart < 0 ? -1 : Math.max(timing.connectStart, timing.dnsEnd);
  const connect = span(connectStart, timing.connectEnd) - tls;
  const sendStart = Math.max(0, timing.sendStart);
  return measuredPhases({
    queue: (timing.requestTime - startS) * 1000 + sendStart - dns - connect - tls,
    dns,
    connect,
    tls,
    send: span(timing.sendStart, timing.sendEnd),
    wait: timing.receiveHeadersEnd - Math.max(0, timing.sendEnd),
    download: endS === undefined ? 0 : (endS - timing.requestTime) * 1000 - timing.receiveHeadersEnd,
  });
}

export function failureOf(event: Protocol.Network.LoadingFailedEvent): string {
  if (event.corsErrorStatus) return `CORS: ${event.corsErrorStatus.corsError}`;
  if (event.blockedReason) return `blocked: ${event.blockedReason}`;
  return event.errorText.replace(/^net::/, '') || 'failed';
}
