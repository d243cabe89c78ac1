import { messageOf, PenError } from '../../shared/base/pen-error.ts';
import { clip, plural } from '../../shared/base/units.ts';
import { HOW_TO_ALLOW, parseWebUrl } from '../../shared/model/access/policy.ts';
import type { Hang } from '../../shared/model/page/hang-detector.ts';
import { HOW_TO_TRUST } from '../../shared/model/page/load-failure.ts';
import type { Dialog } from './tab.ts';

const PICK_ANOTHER =
  'Choose a tab with pen_list_pages and pen_select_page, or open a page with pen_navigate.';

export const tabClosed = (): PenError =>
  new PenError('The tab is closed.', 'The user, the page or another client closed it.', PICK_ANOTHER);

export const tabCrashed = (): PenError =>
  new PenError(
    'The tab has crashed.',
    'Its process ran out of memory or was killed.',
    'Reload it with pen_navigate.',
  );

export const tabOutOfReach = (): PenError =>
  new PenError(
    'The tab is on a page that PEN may not reach.',
    'It went, or was redirected, to a site that is not allowed or to a page of the browser itself.',
    `${PICK_ANOTHER} ${HOW_TO_ALLOW}`,
  );

const DOCUMENT_GONE = /navigated or closed|context was destroyed|Cannot find context/;

/**
 * Rewords Chrome's error for a command whose document was replaced. Any other error stays as it is.
 * https://github.com/chromium/chromium/blob/main/content/browser/devtools/devtools_session.cc
 */
export const explainNavigation = (error: unknown): unknown =>
  DOCUMENT_GONE.test(messageOf(error))
    ? new PenError(
        'The page navigated during the call.',
        'The document that PEN was reading has been replaced.',
        'Call again once the new page has loaded.',
      )
    : error;

export const noTabInReach = (withheld: number): PenError =>
  new PenError(
    'No open tab is within reach.',
    `${plural(withheld, 'tab is', 'tabs are')} on sites that are not allowed or on pages of the browser itself.`,
    `Open the page with pen_navigate. ${HOW_TO_ALLOW}`,
  );

export const agentsPaused = (): PenError =>
  new PenError(
    'Agents are paused.',
    'The user paused them in the PEN panel or popup.',
    'Ask the user to resume them there.',
  );

export const barDismissed = (): PenError =>
  new PenError(
    'PEN is detached from this browser.',
    "The user pressed Cancel on the browser's debugging bar.",
    'Ask the user to press Resume in the PEN toolbar popup or panel.',
  );

export const dialogOpen = ({ type, message, isInPopup }: Dialog): PenError =>
  new PenError(
    `${isInPopup ? 'A tab that the page opened' : 'The page'} is waiting on a dialog (${type}: ${JSON.stringify(clip(message, 120))}).`,
    'A page answers nothing while a dialog is open.',
    'Answer it with pen_interact, steps [{"action":"dialog","text":"accept"}] (or "dismiss").',
  );

const HANG_CAUSES: Record<Hang['kind'], string> = {
  stalled: 'A script runs without changing anything, as in an endless loop.',
  blocked:
    'It is in a synchronous request or a very long layout, or was in a dialog or a loop before PEN attached.',
  overlong: 'One task has run all that time. It is still at work, so it may be very slow or an endless loop.',
};

export const pageHung = ({ kind, ms }: Hang): PenError =>
  new PenError(
    `The page has not answered for ${Math.round(ms / 1000)} s.`,
    HANG_CAUSES[kind],
    'Call again if it may finish, or reload or close it with pen_navigate.',
  );

const FOREIGN_FRAME =
  "Chrome keeps extensions off a page that holds another extension's frame, as password managers add, and off its own pages.";
const AVOID_FOREIGN_FRAME =
  'Turn that extension off for this site and reload, or start the server with --launch.';

export const forcedOff = (): PenError =>
  new PenError('Chrome detached PEN from the tab.', FOREIGN_FRAME, AVOID_FOREIGN_FRAME);

/** The tab has a web address, but shows a page of the browser's that extensions may not touch. */
export class WarningPageError extends PenError {
  constructor(url: string) {
    super(
      `The tab shows the browser's warning in place of ${clip(url, 200)}.`,
      'Mostly the certificate is not trusted. Chrome keeps extensions off that page.',
      `Go to another page with pen_navigate. ${HOW_TO_TRUST}`,
    );
  }
}

export function cannotAttach(error: unknown, url: string): PenError {
  const reason = messageOf(error);
  if (/No tab|No target/i.test(reason)) return tabClosed();
  if (/different extension/.test(reason))
    return new PenError('PEN cannot attach to this tab.', FOREIGN_FRAME, AVOID_FOREIGN_FRAME);
  if (/Cannot attach to this target/.test(reason) && parseWebUrl(url)) return new WarningPageError(url);
  return new PenError(
    'PEN cannot attach to this tab.',
    `Chrome refused: ${reason}`,
    'Use a tab with an http or https page.',
  );
}
