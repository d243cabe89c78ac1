import { sumOf } from '../../../base/collections.ts';
import { fromCallFrame } from '../../../report/location.ts';
import { graphqlOperation } from '../graphql.ts';
import {
  type Blocking,
  digest,
  type HeaderList,
  headerValue,
  measuredPhases,
  type Phases,
  type RequestDetail,
  type RequestState,
  tenths,
  typeOfMime,
} from '../request.ts';
import { type Attachment, postedBody, responseBody, toFrames } from './bodies.ts';
import type { HarEntry } from './schema.ts';

const BLOCKING = new Map<string | undefined, Blocking>([
  ['blocking', 'head'],
  ['in_body_parser_blocking', 'body'],
  ['potentially_blocking', 'potentially'],
  ['non_blocking', 'no'],
]);

/** As Chrome, Firefox and WebKit say it. */
const CANCELED = /^(ERR_ABORTED|NS_BINDING_ABORTED|(Load request )?cancell?ed)$/i;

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

function outcomeOf({ response, _statusUnknown, _wasAborted }: HarEntry): {
  state: RequestState;
  status?: number;
  error?: string;
} {
  // WebPageTest puts its own error codes, all above 999, in the status.
  const stated = response?.status;
  const status = stated && stated > 0 && stated < 1000 ? stated : undefined;
  const error = (response?._error || response?._failureText)?.replace(/^net::/, '');
  if (CANCELED.test(error ?? '')) return { state: status === 204 ? 'finished' : 'canceled', status };
  if (error === 'pending') return { state: 'pending', status };
  if (error) return { state: 'failed', status, error };
  // Playwright leaves -1 on a request that had no answer when the recording ended.
  if (stated === -1) return { state: _wasAborted ? 'canceled' : 'pending' };
  // A status of 0 means that none came; a null one, that it is not known.
  const isUnknown = _statusUnknown || (response && stated === undefined);
  if (!status && !isUnknown) return { state: 'failed', error: 'no response' };
  return { state: 'finished', status };
}

/** The format defines the total as the sum of the phases, which stands in for it if the main ones are there. */
function durationOf(entry: HarEntry): number | undefined {
  if (entry.time !== undefined) return tenths(entry.time);
  if (entry.timings?.wait === undefined || entry.timings.receive === undefined) return undefined;
  return tenths(sumOf(Object.values(phasesOf(entry)), (ms) => ms));
}

/** `content.mimeType` often lacks the charset that the header has. */
function contentTypeOf({ response }: HarEntry): string | undefined {
  const stated = response?.content?.mimeType?.replace(/^x-unknown$/, '');
  const header = headerValue(toHeaders(response?.headers), 'content-type');
  return !stated || (/charset/i.test(header ?? '') && !/charset/i.test(stated)) ? header : stated;
}

export function attachmentsOf(entry: HarEntry): { posted?: Attachment; response?: Attachment } {
  const { _file: posted, mimeType } = entry.request.postData ?? {};
  const response = entry.response?.content?._file;
  return {
    posted: posted ? { name: posted, contentType: mimeType } : undefined,
    response: response ? { name: response, contentType: contentTypeOf(entry) } : undefined,
  };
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
  const contentType = contentTypeOf(entry);
  const mimeType = contentType?.split(';')[0];
  const requestBody = postedBody(entry);
  const posted = requestBody?.kind === 'text' ? requestBody.text : undefined;
  const postedKey = request.postData?._file ?? posted ?? request.postData?.text;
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
    durationMs: outcome.state === 'pending' ? undefined : durationOf(entry),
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
    variant: postedKey === undefined ? headerValue(requestHeaders, 'range') : digest(postedKey),
    operation: graphqlOperation(request.url, posted),
    initiator: initiatorOf(entry),
    statusText: response?.statusText,
    remoteAddress: entry.serverIPAddress,
    requestHeaders,
    responseHeaders,
    requestBody,
    responseBody: responseBody(entry, contentType),
    frames: entry._webSocketMessages && toFrames(entry._webSocketMessages, entry.startedDateTime),
  };
}
