import { parseWebUrl } from '../../../shared/model/access/policy.ts';
import type { RecordedStep } from '../../../shared/model/page/recorded-steps.ts';
import type { CallScope } from '../collector.ts';

/** Reports what the user does with the browser's own controls: the address bar, Reload, and dialogs. */
export function listenToBrowser({ tab, onCallEnd }: CallScope, report: (step: RecordedStep) => void): void {
  /** A navigation that the page asked for follows from a step, and is none itself. */
  let isRequested = false;
  const subscriptions = [
    tab.on('Page.frameRequestedNavigation', ({ frameId, disposition }) => {
      if (frameId === tab.mainFrameId && disposition === 'currentTab') isRequested = true;
    }),
    tab.on('Page.frameStartedNavigating', ({ frameId, navigationType, url }) => {
      if (frameId !== tab.mainFrameId) return;
      const isUsers = !isRequested;
      isRequested = false;
      if (isUsers && navigationType.startsWith('reload')) report({ action: 'reload' });
      else if (isUsers && navigationType === 'differentDocument' && parseWebUrl(url))
        report({ action: 'goto', url });
    }),
  ];
  let dialogType = '';
  subscriptions.push(
    tab.on('Page.javascriptDialogOpening', ({ type }) => {
      dialogType = type;
    }),
    tab.on('Page.javascriptDialogClosed', ({ result }) => {
      // What is typed into a prompt may be a password, so only the button is kept.
      if (dialogType !== 'beforeunload') report({ action: 'dialog', text: result ? 'accept' : 'dismiss' });
    }),
  );
  for (const unsubscribe of subscriptions) onCallEnd(unsubscribe);
}
