import { VERSION } from '../../../base/identity.ts';
import type { Capture } from '../../../model/captures/capture.ts';
import {
  type Blocking,
  type HeaderList,
  headerValue,
  type Initiator,
  type RequestDetail,
} from '../../../model/network/request.ts';
import type { ToolContext } from '../../context.ts';

const RENDER_BLOCKING: Record<Blocking, string> = {
  head: 'blocking',
  body: 'in_body_parser_blocking',
  potentially: 'potentially_blocking',
  no: 'non_blocking',
};

/** As in Chrome's own export: a HAR file is usually saved to be sent to someone. */
const CREDENTIAL_HEADER = /^(cookie|set-cookie|authorization|proxy-authorization)$/i;

function toHeaders(headers: HeaderList): { name: string; value: string }[] {
  return headers.filter(([name]) => !CREDENTIAL_HEADER.test(name)).map(([name, value]) => ({ name, value }));
}

function toInitiator({ type, stack }: Initiator): object {
  const callFrames = stack.map(({ url, functionName = '', line = 0, column = 0 }) => ({
    url,
    functionName,
    lineNumber: line - 1,
    columnNumber: column - 1,
  }));
  return type === 'script' ? { type, stack: { callFrames } } : { type, ...callFrames[0] };
}

function errorOf({ state, error }: RequestDetail): string | undefined {
  if (state === 'canceled') return 'net::ERR_ABORTED';
  return state === 'pending' ? 'pending' : error;
}

function toEntry(request: RequestDetail): object {
  const { queue = -1, dns = -1, connect = 0, tls, send = 0, wait = 0, download = 0 } = request.phases ?? {};
  const message = { httpVersion: request.protocol ?? '', cookies: [], headersSize: -1, bodySize: -1 };
  const query = new URLSearchParams(/\?([^#]*)/.exec(request.url)?.[1]);
  return {
    pageref: 'page_1',
    startedDateTime: new Date(request.startedAt).toISOString(),
    time: request.durationMs ?? 0,
    request: {
      ...message,
      method: request.method,
      url: request.url,
      headers: toHeaders(request.requestHeaders),
      queryString: [...query].map(([name, value]) => ({ name, value })),
      postData:
        request.requestBody?.kind === 'text'
          ? {
              mimeType: headerValue(request.requestHeaders, 'content-type') ?? '',
              text: request.requestBody.text,
            }
          : undefined,
    },
    response: {
      ...message,
      status: request.status ?? 0,
      statusText: request.statusText ?? '',
      headers: toHeaders(request.responseHeaders),
      content: { size: request.contentBytes ?? 0, mimeType: request.mimeType ?? '' },
      redirectURL: request.redirectUrl ?? '',
      _transferSize: request.transferBytes,
      _error: errorOf(request),
    },
    cache: {},
    timings: {
      blocked: queue,
      dns,
      connect: connect + (tls ?? 0) || -1,
      ssl: tls ?? -1,
      send,
      wait,
      receive: download,
    },
    serverIPAddress: request.remoteAddress?.replace(/:\d+$/, ''),
    _resourceType: request.resourceType,
    _priority: request.priority,
    _fromCache: request.cache,
    _renderBlocking: request.blocking && RENDER_BLOCKING[request.blocking],
    _statusUnknown: (request.state === 'finished' && request.status === undefined) || undefined,
    _initiator: request.initiator && toInitiator(request.initiator),
    _webSocketMessages: request.frames?.map(({ direction, atMs = 0, type, data }) => ({
      type: direction === 'sent' ? 'send' : 'receive',
      time: (request.startedAt + atMs) / 1000,
      opcode: type === 'binary' ? 2 : 1,
      data,
    })),
  };
}

/** HAR 1.2 with Chrome's extra fields, so that DevTools opens it. It has no response bodies. */
export function writeHar(requests: RequestDetail[], pageUrl: string): string {
  const startedDateTime = new Date(requests[0]?.startedAt ?? Date.now()).toISOString();
  const log = {
    version: '1.2',
    creator: { name: 'PEN', version: VERSION },
    pages: [
      { id: 'page_1', startedDateTime, title: pageUrl, pageTimings: { onContentLoad: -1, onLoad: -1 } },
    ],
    entries: requests.map(toEntry),
  };
  return JSON.stringify({ log }, undefined, 1);
}

/** Saves the requests of the call's tab. */
export async function exportHar(context: Pick<ToolContext, 'browser' | 'captures'>): Promise<Capture> {
  const { info, collect } = await context.browser.page();
  const { requests } = await collect.exportRequests();
  const writer = await context.captures.create('har');
  try {
    await writer.write(writeHar(requests, info.url));
    return await writer.finish({ pageUrl: info.url, targetId: info.targetId });
  } finally {
    await writer.discard();
  }
}
