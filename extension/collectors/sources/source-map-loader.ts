import { fromBase64 } from '../../../shared/base/base64.ts';
import { findMapComment, looksLikeSourceMap } from '../../../shared/model/source-maps/map-comment.ts';
import type { MapLoad } from '../../../shared/model/source-maps/scripts.ts';
import { type CallScope, mayReach } from '../collector.ts';
import { fetchAsPage, type MapOwner } from './page-fetch.ts';
import type { KnownScript } from './script-inventory.ts';
import { readScriptText } from './script-text.ts';

const GONE: MapLoad = { problem: 'the script is no longer loaded' };
const CHANGED: MapLoad = { problem: 'the file on the server has changed since this code was loaded' };

const parseUrl = (url: string, base?: string): URL | undefined =>
  URL.canParse(url, base) ? new URL(url, base) : undefined;

/** What a map's relative addresses start from. */
function baseOf(scope: CallScope, { info, fetchedFrom }: MapOwner): string {
  const named = parseUrl(info.url, fetchedFrom || scope.tab.url)?.href;
  return [named, fetchedFrom].find((url) => url?.startsWith('http')) ?? scope.tab.url;
}

function decodeInline(dataUrl: string, mapUrl: string): MapLoad {
  const comma = dataUrl.indexOf(',');
  const data = dataUrl.slice(comma + 1);
  try {
    const isBase64 = dataUrl.slice(0, comma).endsWith(';base64');
    return { text: isBase64 ? new TextDecoder().decode(fromBase64(data)) : decodeURIComponent(data), mapUrl };
  } catch {
    return { problem: 'its inline map cannot be decoded' };
  }
}

async function loadFrom(scope: CallScope, script: MapOwner, address: string): Promise<MapLoad> {
  const base = baseOf(scope, script);
  if (address.startsWith('data:')) return decodeInline(address, base);
  const url = parseUrl(address, base);
  if (!url || !/^https?:$/.test(url.protocol)) return { problem: 'its map is not at an http(s) address' };
  const besideScript = script.wholeFile && url.origin === parseUrl(script.fetchedFrom)?.origin;
  if (!besideScript && !mayReach(scope, url.href))
    return { problem: `its map is on ${url.origin}, which is not an allowed origin` };
  const fetched = await fetchAsPage(scope.tab, script, url.href);
  if ('problem' in fetched) return fetched;
  // The browser follows redirects without saying where to, so nothing but a source map may leave here.
  if (!looksLikeSourceMap(fetched.text)) return { problem: 'the file it names is not a source map' };
  return { text: fetched.text, mapUrl: url.href };
}

/** `url` is the stylesheet's, if it is a file. */
export function loadSheetMap(scope: CallScope, url: string | undefined, address: string): Promise<MapLoad> {
  const info = { url: url ?? '', loaded: false };
  return loadFrom(scope, { info, fetchedFrom: info.url, wholeFile: url !== undefined }, address);
}

async function isSameCode(scope: CallScope, script: KnownScript, served: string): Promise<boolean> {
  const digest = await crypto.subtle.digest('SHA-256', new TextEncoder().encode(served));
  const hash = Array.from(new Uint8Array(digest), (byte) => byte.toString(16).padStart(2, '0')).join('');
  if (hash === script.info.hash) return true;
  // The page may have decoded the same bytes with another charset, or dropped a BOM.
  const ascii = (text?: string): string | undefined => text?.replace(/[\u0080-\uffff]+/g, '');
  return ascii(served) === ascii(await readScriptText(scope.tab, script));
}

/** The map on the server belongs to the script on the server, which a rebuild may have replaced. */
async function loadExternal(scope: CallScope, script: KnownScript): Promise<MapLoad> {
  const [map, served] = await Promise.all([
    loadFrom(scope, script, script.mapUrl),
    script.wholeFile ? fetchAsPage(scope.tab, script, script.fetchedFrom) : undefined,
  ]);
  if (!('text' in map) || !served || 'problem' in served) return map;
  return (await isSameCode(scope, script, served.text)) ? map : CHANGED;
}

/** For a script that is gone, the server's copy is all there is. */
async function loadFromServedCopy(scope: CallScope, script: KnownScript): Promise<MapLoad> {
  const seen = script.info.scriptId !== '';
  if (!script.wholeFile) return GONE;
  if (!seen && !mayReach(scope, script.fetchedFrom)) return { none: true };
  const served = await fetchAsPage(scope.tab, script, script.fetchedFrom);
  if ('problem' in served) return seen ? GONE : { none: true };
  if (seen && !(await isSameCode(scope, script, served.text))) return CHANGED;
  const address = served.headers.sourcemap ?? served.headers['x-sourcemap'] ?? findMapComment(served.text);
  return address ? loadFrom(scope, script, address) : { none: true };
}

export async function loadSourceMap(scope: CallScope, script?: KnownScript): Promise<MapLoad> {
  if (!script) return GONE;
  if (!script.info.hasMap) return { none: true };
  if (script.mapUrl === '') return loadFromServedCopy(scope, script);
  if (!script.mapUrl.startsWith('data:')) return loadExternal(scope, script);
  if (script.mapUrl !== 'data:') return loadFrom(scope, script, script.mapUrl);
  const address = findMapComment((await readScriptText(scope.tab, script)) ?? '');
  return address ? loadFrom(scope, script, address) : loadFromServedCopy(scope, script);
}
