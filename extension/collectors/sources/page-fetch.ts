import { fromBase64 } from '../../../shared/base/base64.ts';
import { messageOf } from '../../../shared/base/pen-error.ts';
import { bytes } from '../../../shared/base/units.ts';
import { within } from '../../../shared/base/waiting.ts';
import type { Tab, TabSession } from '../../worker/tab.ts';
import type { KnownScript } from './script-inventory.ts';

const FETCH_TIMEOUT_MS = 10_000;
const MAX_FILE_BYTES = 50_000_000;
const CHUNK_BYTES = 2_000_000;

export type Fetched = { text: string; headers: Record<string, string> } | { problem: string };

async function readStream(session: TabSession, handle: string): Promise<string | undefined> {
  const decoder = new TextDecoder();
  let text = '';
  try {
    while (text.length <= MAX_FILE_BYTES) {
      const { data, base64Encoded, eof } = await session.send('IO.read', { handle, size: CHUNK_BYTES });
      text += base64Encoded ? decoder.decode(fromBase64(data), { stream: true }) : data;
      if (eof) return text;
    }
    return undefined;
  } finally {
    session.send('IO.close', { handle }).catch(() => {});
  }
}

async function load(session: TabSession, frameId: string, url: string): Promise<Fetched> {
  const options = { disableCache: true, includeCredentials: true };
  const { resource } = await session.send('Network.loadNetworkResource', { frameId, url, options });
  const { success, stream, httpStatusCode = 0, netErrorName = 'no answer' } = resource;
  if (!success || !stream)
    return { problem: httpStatusCode >= 300 ? `HTTP ${httpStatusCode}` : netErrorName };
  const text = await readStream(session, stream);
  if (text === undefined) return { problem: `larger than ${bytes(MAX_FILE_BYTES)}` };
  const headers = Object.entries(resource.headers ?? {}).map(([name, value]) => [name.toLowerCase(), value]);
  return { text, headers: Object.fromEntries(headers) };
}

/** Runs in the isolated world. Undefined if it is refused here too. */
async function fetchFromOrigin(url: string, maxChars: number): Promise<Fetched | undefined> {
  const response = await fetch(url, { mode: 'same-origin', cache: 'no-store', redirect: 'error' });
  const text = response.ok ? await response.text() : undefined;
  if (text === undefined || text.length > maxChars) return undefined;
  return { text, headers: Object.fromEntries(response.headers) };
}

/** The browser's own loader passes by the headers that `--header` adds to the page's requests. */
async function orAsScript(tab: Tab, url: string, fetched: Fetched): Promise<Fetched> {
  if (!('problem' in fetched && /^HTTP 40[13]$/.test(fetched.problem))) return fetched;
  return (await tab.inPage(fetchFromOrigin, url, MAX_FILE_BYTES).catch(() => undefined)) ?? fetched;
}

/** What it takes to fetch a file's source map. */
export type MapOwner = Pick<KnownScript, 'fetchedFrom' | 'wholeFile'> &
  Partial<Pick<KnownScript, 'session' | 'frameId'>> & { info: Pick<KnownScript['info'], 'url' | 'loaded'> };

/** Requests a file with the cookies and proxy of the script's frame. The page sees nothing, unless that is refused. */
export function fetchAsPage(tab: Tab, script: MapOwner, url: string): Promise<Fetched> {
  const { session, frameId, info } = script;
  const loading =
    info.loaded && session && frameId ? load(session, frameId, url) : load(tab, tab.mainFrameId, url);
  const settled = loading
    .then((fetched) => orAsScript(tab, url, fetched))
    .catch((error) => ({
      problem: messageOf(error).includes('CSP')
        ? "the page's CSP has no connect-src for it"
        : 'the request failed',
    }));
  return within(FETCH_TIMEOUT_MS, settled, () => ({ problem: 'the server did not answer in time' }));
}
