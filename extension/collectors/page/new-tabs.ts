import type { Slot } from '../../../shared/base/slots.ts';
import { poll } from '../../../shared/base/waiting.ts';
import { BLANK_PAGE } from '../../../shared/model/access/policy.ts';
import type { NewTab } from '../../../shared/model/page/readings.ts';
import type { Popup } from '../../worker/tab.ts';
import type { CallScope } from '../collector.ts';

const ARRIVAL_TIMEOUT_MS = 2000;
const MAX_TABS = 10;

const POPUPS: Slot<{ opened?: Popup[] }> = { create: () => ({}) };

/** The tabs that the page opens from the call's first use of this on. */
export function popupsOf({ tab, state, onCallEnd }: CallScope): Popup[] {
  const popups = state.get(POPUPS);
  if (!popups.opened) onCallEnd(tab.onPopup((popup) => popups.opened?.push(popup)));
  popups.opened ??= [];
  return popups.opened;
}

async function describe({ signal }: CallScope, { url, opened }: Popup): Promise<NewTab> {
  const popup = await opened;
  if (!popup) return { url, state: 'blocked' };
  const hasArrived = (): boolean => {
    const tab = popup.reach();
    return (
      !tab ||
      tab.dialog !== undefined ||
      (tab.isReady && (tab.url !== '' || url === BLANK_PAGE) && !tab.navigating)
    );
  };
  await poll(hasArrived, { timeoutMs: ARRIVAL_TIMEOUT_MS, signal });
  const tab = popup.reach();
  if (!tab) return { url, state: 'out of reach' };
  const { targetId, isReady, dialog } = tab;
  const isSilent = !isReady && !dialog && tab.url !== '';
  return { url: tab.url || url, state: isSilent ? 'silent' : 'open', targetId };
}

export function newTabs(scope: CallScope): Promise<NewTab[]> {
  return Promise.all(
    popupsOf(scope)
      .slice(0, MAX_TABS)
      .map((popup) => describe(scope, popup)),
  );
}
