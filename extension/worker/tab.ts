import type { Slots } from '../../shared/base/slots.ts';
import type { CdpSession, Unsubscribe } from '../../shared/protocol/cdp.ts';

/** The page itself, or one of its workers or cross-process frames. */
export interface TabSession extends CdpSession {
  readonly kind: 'page' | 'iframe' | 'worker';
  /** Empty for the page. */
  readonly sessionId: string;
  readonly targetId: string;
  readonly url: string;
}

export interface Dialog {
  type: string;
  message: string;
  /** A tab that this one opened shows it. */
  isInPopup?: boolean;
}

/** A tab or window that the page asked to open. */
export interface Popup {
  url: string;
  /** Undefined if the browser opened none. `reach` gives the tab while it is open and agents may reach it. */
  opened: Promise<{ reach(): Tab | undefined } | undefined>;
}

/** An attached tab. Page and Runtime are enabled on it; a collector enables other domains itself. */
export interface Tab extends TabSession {
  readonly tabId: number;
  readonly mainFrameId: string;
  /** The alert, confirm, prompt or beforeunload that is open, here or in a popup. The page answers nothing meanwhile. */
  readonly dialog?: Dialog;
  readonly crashed: boolean;
  /** The page has answered PEN's first commands. */
  readonly isReady: boolean;
  /** The main frame has asked for a document and has no answer yet. */
  readonly navigating: boolean;
  /** PEN saw the document come back from the back-forward cache. */
  readonly restored: boolean;
  /** Lives until PEN detaches. */
  readonly state: Slots;
  /** The page first, then its live workers and frames. */
  sessions(): TabSession[];
  /** Runs `prepare` on every session, now and in future. A new worker or frame waits for it before it starts. */
  eachSession(prepare: (session: TabSession) => Promise<void>): Promise<Unsubscribe>;
  onSessionGone(listener: (session: TabSession) => void): Unsubscribe;
  /** The main frame committed a new document. */
  onNewDocument(listener: (document: { url: string; loaderId: string }) => void): Unsubscribe;
  /** The page asked for a new tab during a call that sends input. */
  onPopup(listener: (popup: Popup) => void): Unsubscribe;
  answerDialog(answer: { accept: boolean; promptText?: string }): Promise<void>;
  /** The execution context of PEN's isolated world in the current document, out of reach of the page and its CSP. */
  isolatedWorld(): Promise<number>;
  /** Runs a function that uses nothing outside itself in the isolated world. Arguments and result are JSON. */
  inPage<Args extends unknown[], Result>(
    script: (...args: Args) => Result,
    ...args: Args
  ): Promise<Awaited<Result>>;
  /** Resolves when the page's main thread is free. */
  ping(): Promise<void>;
  /** Ends the page's process. Calls on the tab that are not steering it fail. */
  endProcess(): Promise<void>;
  /** Keeps PEN attached while idle, for as long as something is in force. */
  hold(): Unsubscribe;
}
