import { parseWebUrl } from '../../../shared/model/access/policy.ts';
import type { RecordedStep } from '../../../shared/model/page/recorded-steps.ts';
import type { Tab } from '../../worker/tab.ts';
import type { CallScope } from '../collector.ts';
import { historyOf } from '../page/history.ts';

/** No event says who went back to another document. So soon after input, it was the page's own Back button. */
const FOLLOWS_INPUT_MS = 500;

interface Started {
  navigationType: string;
  url: string;
  fromUrl: string;
  followsInput: boolean;
}

export interface RecordingLog {
  steps: Promise<RecordedStep | undefined>[];
  /** When the user last did something in the current document. */
  inputAt: number;
}

async function stepFor(tab: Tab, started: Started): Promise<RecordedStep | undefined> {
  const { navigationType, url, fromUrl, followsInput } = started;
  const goto: RecordedStep | undefined = parseWebUrl(url) && { action: 'goto', url };
  if (navigationType.startsWith('reload')) return { action: 'reload' };
  if (navigationType === 'differentDocument') return goto;
  if (followsInput || !['historyDifferentDocument', 'restore'].includes(navigationType)) return undefined;
  const history = await historyOf(tab).catch(() => undefined);
  return history?.entries[history.currentIndex + 1]?.url === fromUrl ? { action: 'back' } : goto;
}

/** Logs what the user does with the browser's own controls: the address bar, Reload, Back, and dialogs. */
export function listenToBrowser({ tab, onCallEnd }: CallScope, log: RecordingLog): void {
  /** A navigation that the page asked for follows from a step, and is none itself. */
  let requestedUrl: string | undefined;
  let started: Started | undefined;
  let dialogType = '';
  const subscriptions = [
    tab.on('Page.frameRequestedNavigation', ({ frameId, url }) => {
      if (frameId === tab.mainFrameId) requestedUrl = url;
    }),
    tab.on('Page.frameStartedNavigating', ({ frameId, navigationType, url }) => {
      const followsInput = Date.now() - log.inputAt < FOLLOWS_INPUT_MS;
      if (frameId === tab.mainFrameId) started = { navigationType, url, fromUrl: tab.url, followsInput };
    }),
    // Those two events come from different processes, in either order.
    tab.onNewDocument(() => {
      if (started && started.url !== requestedUrl) log.steps.push(stepFor(tab, started));
      [requestedUrl, started] = [undefined, undefined];
      log.inputAt = 0;
    }),
    tab.on('Page.javascriptDialogOpening', ({ type }) => {
      dialogType = type;
    }),
    tab.on('Page.javascriptDialogClosed', ({ result }) => {
      if (dialogType === 'beforeunload') return;
      // What is typed into a prompt may be a password, so only the button is kept.
      log.steps.push(Promise.resolve({ action: 'dialog', text: result ? 'accept' : 'dismiss' }));
      log.inputAt = Date.now();
    }),
  ];
  for (const unsubscribe of subscriptions) onCallEnd(unsubscribe);
}
