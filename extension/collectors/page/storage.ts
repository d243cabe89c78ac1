import type { Protocol } from 'devtools-protocol';
import { PenError } from '../../../shared/base/pen-error.ts';
import { textBytes } from '../../../shared/model/network/request.ts';
import type { StorageEntry } from '../../../shared/model/page/readings.ts';
import type { CallScope } from '../collector.ts';

function describeCookie(cookie: Protocol.Network.Cookie): StorageEntry {
  const attributes = [
    cookie.domain + cookie.path,
    cookie.session ? 'session' : `until ${new Date(cookie.expires * 1000).toISOString().slice(0, 10)}`,
    cookie.httpOnly && 'HttpOnly',
    cookie.secure && 'Secure',
    cookie.sameSite && `SameSite=${cookie.sameSite}`,
  ];
  return {
    name: cookie.name,
    value: cookie.value,
    sizeBytes: cookie.size,
    attributes: attributes.filter(Boolean).join(', '),
  };
}

function readWebStorage(type: 'local' | 'session'): [string, string][] | null {
  try {
    const storage = type === 'local' ? localStorage : sessionStorage;
    // Object.entries would miss keys such as "length".
    return Array.from({ length: storage.length }, (_, index) => storage.key(index) ?? '').map((key) => [
      key,
      storage.getItem(key) ?? '',
    ]);
  } catch {
    return null;
  }
}

export async function readStorage(
  { tab }: CallScope,
  { type }: { type: 'local' | 'session' | 'cookies' },
): Promise<StorageEntry[]> {
  // Storage.getCookies would give every site's.
  if (type === 'cookies')
    return (await tab.send('Network.getCookies', { urls: [tab.url] })).cookies.map(describeCookie);
  const entries = await tab.inPage(readWebStorage, type);
  if (!entries)
    throw new PenError(
      `This page has no ${type} storage.`,
      'It is blank or sandboxed, or storage is blocked for its site.',
      'Open a page with pen_navigate first.',
    );
  return entries.map(([name, value]) => ({ name, value, sizeBytes: textBytes(name) + textBytes(value) }));
}
