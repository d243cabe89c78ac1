import type { Tab, TabSession } from '../../worker/tab.ts';
import { applyCacheSetting, isCacheDisabled } from './cache.ts';
import { listenToHttp } from './http-events.ts';
import { NETWORK } from './state.ts';
import { listenToStreams } from './stream-events.ts';

/** Bodies are held by the page's process, outside its JavaScript heap. Larger posts are fetched on demand. */
const BUFFERS = { maxTotalBufferSize: 100_000_000, maxResourceBufferSize: 30_000_000, maxPostDataSize: 4096 };

export function abandonRequestsOf(tab: Tab, session: TabSession): void {
  const { log } = tab.state.get(NETWORK);
  log.abandon(log.current().filter((entry) => entry.session === session));
}

export async function recordRequestsOf(tab: Tab, session: TabSession): Promise<void> {
  listenToHttp(tab, session);
  listenToStreams(tab, session);
  // A service worker or a shared one that stops keeps its session, for when it starts again.
  if (session.kind === 'worker') session.on('Inspector.targetCrashed', () => abandonRequestsOf(tab, session));
  await Promise.all([
    session.send('Network.enable', BUFFERS),
    isCacheDisabled(tab) && applyCacheSetting(tab, session),
  ]);
}
