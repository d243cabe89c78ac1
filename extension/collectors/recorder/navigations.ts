import { parseWebUrl } from '../../../shared/model/access/policy.ts';
import type { RecordedStep } from '../../../shared/model/page/recorded-steps.ts';
import type { CallScope } from '../collector.ts';

/** Reports what the user does with the browser's own controls: the address bar, Reload, and dialogs. */
export function listenToBrowser({ tab, onCallEnd }: CallScope, report: (step: RecordedStep) => void): void {
  /** A navigation that the page asked for follows from a step, and is none itself. */
  let requestedUrl: string | undefined;
  let started: { navigationType: string; url: string } | undefined;
  let dialogType = '';
  const subscriptions = [
    tab.on('Page.frameRequestedNavigation', ({ frameId, url }) => {
      if (frameId === tab.mainFrameId) requestedUrl = url;
    }),
    tab.on('Page.frameStartedNavigating', (navigation) => {
      if (navigation.frameId === tab.mainFrameId) started = navigation;
    }),
    // Those two events come from different processes, in either order.
    tab.onNewDocument(() => {
      const { navigationType = '', url = '' } = started?.url === requestedUrl ? {} : { ...started };
      [requestedUrl, started] = [undefined, undefined];
      if (navigationType.startsWith('reload')) report({ action: 'reload' });
      else if (navigationType === 'differentDocument' && parseWebUrl(url)) report({ action: 'goto', url });
    }),
    tab.on('Page.javascriptDialogOpening', ({ type }) => {
      dialogType = type;
    }),
    tab.on('Page.javascriptDialogClosed', ({ result }) => {
      // What is typed into a prompt may be a password, so only the button is kept.
      if (dialogType !== 'beforeunload') report({ action: 'dialog', text: result ? 'accept' : 'dismiss' });
    }),
  ];
  for (const unsubscribe of subscriptions) onCallEnd(unsubscribe);
}
