import { fromBase64 } from '../../../shared/base/base64.ts';
import { within } from '../../../shared/base/waiting.ts';
import { bodyOfBytes, toBody } from '../../../shared/model/network/body.ts';
import { toHeaderList, toPhases } from '../../../shared/model/network/from-cdp.ts';
import {
  type Body,
  headerValue,
  type NetworkRequest,
  type RequestDetail,
} from '../../../shared/model/network/request.ts';
import type { Entry } from './request-log.ts';

const BODY_TIMEOUT_MS = 10_000;

export function toRequest(entry: Entry): NetworkRequest {
  const { request, response, wire, startS } = entry;
  const endS = request.durationMs === undefined ? undefined : startS + request.durationMs / 1000;
  return {
    ...request,
    phases: response?.timing && toPhases(response.timing, startS, endS),
    // The page never sees the response that CORS refused, nor the 304 behind a revalidated one.
    status: request.status ?? wire.status,
    cache: wire.status === 304 && request.status !== 304 ? 'revalidated' : request.cache,
  };
}

export function toDetail(entry: Entry): RequestDetail {
  const { sent, response, wire, frames } = entry;
  const request = toRequest(entry);
  const received = request.cache ? response?.headers : (wire.received ?? response?.headers);
  return {
    ...request,
    initiator: entry.initiator,
    statusText: response?.statusText,
    remoteAddress: response?.remoteIPAddress && `${response.remoteIPAddress}:${response.remotePort}`,
    requestHeaders: toHeaderList(wire.sent ?? sent?.headers),
    responseHeaders: toHeaderList(received),
    requestBody: sent?.postData === undefined ? undefined : { kind: 'text', text: sent.postData },
    frames: frames?.frames,
    droppedFrames: frames?.dropped,
  };
}

function orMissing(body: Promise<Body>): Promise<Body> {
  const gone: Body = {
    kind: 'missing',
    why: 'The browser does not hold it: the page never read it, it was over 30 MB, or its document is gone.',
  };
  const late: Body = { kind: 'missing', why: 'The page is busy or has a dialog open, and did not answer.' };
  return within(
    BODY_TIMEOUT_MS,
    body.catch(() => gone),
    () => late,
  );
}

async function readBodySoFar({ requestId, session }: Entry, contentType?: string): Promise<Body> {
  const nothing: Body = { kind: 'missing', why: 'It is still arriving, or the page has not read it.' };
  // Asking makes Chrome send the rest as well, which a download or a video is not worth.
  if (!/^(text|multipart)\/|json/i.test(contentType ?? '')) return nothing;
  const reply = await session.send('Network.streamResourceContent', { requestId }).catch(() => undefined);
  const body = reply?.bufferedData && bodyOfBytes(fromBase64(reply.bufferedData), contentType, true);
  return body && body.kind === 'text' ? { ...body, isUnfinished: true } : nothing;
}

/** Frames stand for the body of a stream, unless it has ended and they no longer hold all of it. */
function framesSuffice({ request, frames }: Entry): boolean {
  if (!frames) return false;
  return request.state !== 'finished' || request.resourceType === 'eventsource' || frames.isWhole;
}

async function readResponseBody(entry: Entry): Promise<Body | undefined> {
  const { request, requestId, session, response } = entry;
  const hasNone = request.redirectUrl || request.status === undefined || request.resourceType === 'websocket';
  if (hasNone || framesSuffice(entry) || request.status === 204 || request.method === 'HEAD')
    return undefined;
  const contentType = headerValue(toHeaderList(response?.headers), 'content-type') ?? request.mimeType;
  if (request.state === 'pending' || request.state === 'open')
    return orMissing(readBodySoFar(entry, contentType));
  const reply = session.send('Network.getResponseBody', { requestId });
  return orMissing(reply.then(({ body, base64Encoded }) => toBody(body, base64Encoded, contentType)));
}

/** Bodies stay in the browser until they are asked for. */
export async function withBodies(entry: Entry): Promise<RequestDetail> {
  const detail = toDetail(entry);
  if (entry.sent?.hasPostData && !detail.requestBody) {
    const reply = entry.session.send('Network.getRequestPostData', { requestId: entry.requestId });
    detail.requestBody = await orMissing(
      reply.then(({ postData, base64Encoded }) => toBody(postData, base64Encoded)),
    );
  }
  return { ...detail, responseBody: await readResponseBody(entry) };
}
