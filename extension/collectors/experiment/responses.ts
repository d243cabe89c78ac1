import type { Protocol } from 'devtools-protocol';
import { sleep } from '../../../shared/base/waiting.ts';
import { matchesPattern } from '../../../shared/model/experiment/url-pattern.ts';
import type { TabSession } from '../../worker/tab.ts';
import type { Trial } from './trial.ts';

export interface Paused {
  session: TabSession;
  event: Protocol.Fetch.RequestPausedEvent;
  /** The main frame's own document. */
  isPage: boolean;
}

/** They describe the bytes on the wire, and the body is handed back decoded. */
const WIRE_HEADER = /^(content-(length|encoding)|transfer-encoding)$/i;

/** The time of a shorter body is mostly overhead, and does not grow with its length. */
const SMALL_BODY = 64_000;

/** For an override of a URL that the server does not answer with a file. */
const MIME_BY_EXTENSION: [RegExp, string][] = [
  [/\.[cm]?js$/, 'text/javascript'],
  [/\.css$/, 'text/css'],
  [/\.json$/, 'application/json'],
  [/\.svg$/, 'image/svg+xml'],
];
const MIME_BY_TYPE: Record<string, string> = {
  Document: 'text/html',
  Script: 'text/javascript',
  Stylesheet: 'text/css',
};

/**
 * Bodies are replaced once the server has answered, and the control is handed its own body in the same way.
 * Answering at once would take the server's time out of the variant, and any override would look like a gain.
 */
export async function onResponse(paused: Paused, trial: Trial): Promise<void> {
  const { session, event } = paused;
  const { requestId, request, responseStatusCode: status = 0, responseHeaders = [] } = event;
  const isPreflight = request.method === 'OPTIONS';
  const overridden = !isPreflight && trial.catches('override', request.url);
  const replacement = trial.changes.override.find(({ url }) => matchesPattern(url, request.url));
  const replaces = overridden && replacement && trial.arm === 'variant';
  const hasBody = status >= 200 && status < 300 && status !== 204;
  if (!replaces && !(hasBody && overridden)) {
    return session.send('Fetch.continueRequest', { requestId });
  }
  const body = replaces
    ? await arriving(replacement.base64, request.url, trial)
    : await download(paused, trial);
  await session.send('Fetch.fulfillRequest', {
    requestId,
    responseCode: hasBody ? status : 200,
    responseHeaders: hasBody
      ? responseHeaders.filter(({ name }) => !WIRE_HEADER.test(name))
      : madeUpHeaders(event),
    body,
  });
}

async function download({ session, event }: Paused, trial: Trial): Promise<string> {
  const start = performance.now();
  const { body, base64Encoded } = await session.send('Fetch.getResponseBody', { requestId: event.requestId });
  const base64 = base64Encoded ? body : btoa(body);
  trial.downloads.set(event.request.url.split('?')[0], {
    ms: performance.now() - start,
    length: base64.length,
  });
  return base64;
}

/** A fulfilled body skips the network and its throttling, so it is given the time that its size would take. */
async function arriving(base64: string, url: string, trial: Trial): Promise<string> {
  const real = trial.downloads.get(url.split('?')[0]);
  if (real)
    await sleep((real.ms * base64.length) / Math.max(1, real.length, Math.min(base64.length, SMALL_BODY)));
  return base64;
}

function madeUpHeaders({ request, resourceType }: Paused['event']): Protocol.Fetch.HeaderEntry[] {
  const { pathname } = new URL(request.url);
  const mime = MIME_BY_TYPE[resourceType] ?? MIME_BY_EXTENSION.find(([ending]) => ending.test(pathname))?.[1];
  return [
    { name: 'Content-Type', value: mime ?? 'text/plain' },
    { name: 'Access-Control-Allow-Origin', value: '*' },
  ];
}
