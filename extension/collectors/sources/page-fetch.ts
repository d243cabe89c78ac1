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

/** What it takes to fetch a file's source map. */
export type MapOwner = Pick<KnownScript, 'fetchedFrom' | 'wholeFile'> &
  Partial<Pick<KnownScript, 'session' | 'frameId'>> & { info: Pick<KnownScript['info'], 'url' | 'loaded'> };

/** Requests a file with the cookies and proxy of the script's frame. The page and its network log see nothing. */
export function fetchAsPage(tab: Tab, script: MapOwner, url: string): Promise<Fetched> {
  const { session, frameId, info } = script;
  const loading =
    info.loaded && session && frameId ? load(session, frameId, url) : load(tab, tab.mainFrameId, url);
  const settled = loading.catch((error) => ({
    problem: messageOf(error).includes('CSP')
      ? "the page's CSP has no connect-src for it"
      : 'the request failed',
  }));
  return within(FETCH_TIMEOUT_MS, settled, () => ({ problem: 'the server did not answer in time' }));
}
