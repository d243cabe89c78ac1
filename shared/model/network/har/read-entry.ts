import { fromCallFrame } from '../../../report/location.ts';
import {
  type Blocking,
  type Body,
  base64Bytes,
  digest,
  type HeaderList,
  headerValue,
  measuredPhases,
  type Phases,
  type RequestDetail,
  type RequestState,
  type StreamFrame,
  tenths,
  textBytes,
  toBody,
  typeOfMime,
} from '../request.ts';
import type { HarEntry } from './schema.ts';

const BLOCKING = new Map<string | undefined, Blocking>([
  ['blocking', 'head'],
  ['in_body_parser_blocking', 'body'],
  ['potentially_blocking', 'potentially'],
  ['non_blocking', 'no'],
]);

function toHeaders(headers: { name: string; value: string }[] = []): HeaderList {
  return headers.map(({ name, value }) => [name, value]);
}

/** The format counts `ssl` inside `connect`. Firefox and Safari count it beside, which shows in the total. */
function phasesOf({ timings = {}, time }: HarEntry): Phases {
  const { blocked = 0, dns = 0, connect = 0, ssl = 0, send = 0, wait = 0, receive = 0 } = timings;
  const rest = (time ?? 0) - (blocked + dns + connect + send + wait + receive);
  const tlsIsBeside = ssl > connect || rest > ssl / 2;
  return measuredPhases({
    queue: blocked,
    dns,
    connect: tlsIsBeside ? connect : connect - ssl,
    tls: ssl,
    send,
    wait,
    download: receive,
  });
}

function cacheOf(entry: HarEntry): RequestDetail['cache'] {
  const source = (entry._fromCache ?? entry._fetchType ?? '').toLowerCase();
  if (entry.response?._fetchedViaServiceWorker || source.startsWith('service')) return 'service worker';
  if (entry.response?.status === 304) return 'revalidated';
  return (['memory', 'disk', 'prefetch', 'revalidated'] as const).find((kind) => source.startsWith(kind));
}

function transferBytesOf(entry: HarEntry, creator: string): number | undefined {
  const { _transferSize, bodySize, headersSize = 0 } = entry.response ?? {};
  const stated = _transferSize ?? entry._bytesIn;
  if (stated !== undefined) return stated;
  const cache = cacheOf(entry);
  if (cache && cache !== 'revalidated') return 0;
  if (bodySize === undefined) return undefined;
  // Firefox's own export puts the whole transfer, headers included, in `bodySize`.
  return creator === 'Firefox' ? bodySize : bodySize + headersSize;
}

function outcomeOf({ response, _statusUnknown }: HarEntry): {
  state: RequestState;
  status?: number;
  error?: string;
} {
  // WebPageTest puts its own error codes, all above 999, in the status.
  const status = response?.status && response.status < 1000 ? response.status : undefined;
  const error = response?._error?.replace(/^net::/, '');
  if (error === 'ERR_ABORTED') return { state: status === 204 ? 'finished' : 'canceled', status };
  if (error === 'pending') return { state: 'pending', status };
  if (error || !(status || _statusUnknown)) return { state: 'failed', status, error: error || 'no response' };
  return { state: 'finished', status };
}

function responseBodyOf({ response }: HarEntry): Body | undefined {
  const { text, encoding, size, mimeType } = response?.content ?? {};
  if (text !== undefined) return toBody(text, encoding === 'base64', mimeType);
  return size ? { kind: 'missing', why: 'The file was saved without it.' } : undefined;
}

function framesOf(entry: HarEntry): StreamFrame[] | undefined {
  return entry._webSocketMessages?.map(({ type, time, opcode, data }) => ({
    direction: type === 'send' ? 'sent' : 'received',
    atMs: tenths(time * 1000 - entry.startedDateTime),
    type: opcode === 2 ? 'binary' : 'text',
    data,
    sizeBytes: opcode === 2 ? base64Bytes(data) : textBytes(data),
  }));
}

function initiatorOf({ _initiator: initiator }: HarEntry): RequestDetail['initiator'] {
  if (!initiator) return undefined;
  const frames = initiator.stack?.callFrames ?? (initiator.url ? [initiator] : []);
  return { type: initiator.type, stack: frames.map(fromCallFrame) };
}

export function readEntry(entry: HarEntry, id: string, creator: string): RequestDetail {
  const { request, response } = entry;
  const requestHeaders = toHeaders(request.headers);
  const responseHeaders = toHeaders(response?.headers);
  const mimeType = (response?.content?.mimeType || headerValue(responseHeaders, 'content-type'))?.split(
    ';',
  )[0];
  const posted = request.postData?.text;
  const outcome = outcomeOf(entry);
  const redirects = outcome.status !== undefined && outcome.status >= 300 && outcome.status < 400;
  return {
    id,
    url: request.url,
    method: request.method ?? '',
    resourceType:
      entry._resourceType?.toLowerCase() ?? (outcome.status === 101 ? 'websocket' : typeOfMime(mimeType)),
    ...outcome,
    startedAt: entry.startedDateTime,
    durationMs: entry.time === undefined || outcome.state === 'pending' ? undefined : tenths(entry.time),
    phases: phasesOf(entry),
    mimeType,
    transferBytes: transferBytesOf(entry, creator),
    contentBytes: entry._objectSizeUncompressed ?? response?.content?.size,
    encoding:
      responseHeaders.length > 0
        ? (headerValue(responseHeaders, 'content-encoding') ?? 'identity')
        : undefined,
    cache: cacheOf(entry),
    // Old exporters write scraps of header text here.
    protocol: [entry._protocol, response?.httpVersion].find((name) =>
      /^(h\d|http\/|spdy|quic)/i.test(name ?? ''),
    ),
    priority: entry._priority,
    blocking: BLOCKING.get(entry._renderBlocking),
    redirectUrl: redirects ? response?.redirectURL || headerValue(responseHeaders, 'location') : undefined,
    variant: posted === undefined ? headerValue(requestHeaders, 'range') : digest(posted),
    initiator: initiatorOf(entry),
    statusText: response?.statusText,
    remoteAddress: entry.serverIPAddress,
    requestHeaders,
    responseHeaders,
    requestBody: posted === undefined ? undefined : { kind: 'text', text: posted },
    responseBody: responseBodyOf(entry),
    frames: framesOf(entry),
  };
}
