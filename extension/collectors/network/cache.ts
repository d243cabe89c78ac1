import type { Tab, TabSession } from '../../worker/tab.ts';
import type { CallScope } from '../collector.ts';
import { NETWORK } from './state.ts';

export function isCacheDisabled(tab: Tab): boolean {
  const state = tab.state.get(NETWORK);
  return state.releaseCacheHold !== undefined || state.cacheBypasses > 0;
}

export function applyCacheSetting(tab: Tab, session: TabSession): Promise<void> {
  return session.send('Network.setCacheDisabled', { cacheDisabled: isCacheDisabled(tab) });
}

async function applyEverywhere(tab: Tab): Promise<void> {
  // A worker or a frame may be busy or gone; only the page's answer is waited for.
  for (const session of tab.sessions().slice(1)) applyCacheSetting(tab, session).catch(() => {});
  await applyCacheSetting(tab, tab);
}

/** The setting ends with the debugger's session, so the tab is held for as long as it is in force. */
export async function setCacheDisabled(tab: Tab, disabled: boolean): Promise<void> {
  const state = tab.state.get(NETWORK);
  const release = state.releaseCacheHold;
  state.releaseCacheHold = disabled ? tab.hold() : undefined;
  release?.();
  await applyEverywhere(tab);
}

/** Disables the cache until the call ends, then goes back to what the user had set. */
export async function bypassCache(scope: CallScope): Promise<void> {
  const state = scope.tab.state.get(NETWORK);
  state.cacheBypasses++;
  scope.onCallEnd(() => {
    state.cacheBypasses--;
    return applyEverywhere(scope.tab);
  });
  await applyEverywhere(scope.tab);
}
