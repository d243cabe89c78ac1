import type { Connection } from 'puppeteer-core';
import type { BrowserInfo, CallOutcome, CallStart, PageList } from '../../shared/protocol/extension-api.ts';
import type { BrowserCall } from '../../shared/tools/context.ts';

/** A browser with the extension, as one client sees it. */
export interface ConnectedBrowser {
  id: string;
  info: BrowserInfo;
  /** Known when the host was registered inside a profile, or the browser's command line tells. */
  userDataDir?: string;
  /** The debugging pipe, if this process launched the browser. */
  pipe?: Connection;
}

export interface OpenCall extends BrowserCall {
  /** The browser that holds the selected tab. */
  browser(): Promise<ConnectedBrowser>;
  /** Tabs of every connected browser, launching one if there is none. */
  listPages(): Promise<(PageList & { browser: ConnectedBrowser })[]>;
  /** Selects a tab for this client. Without an ID it opens a blank one. */
  select(targetId?: string): Promise<void>;
  closePage(): Promise<void>;
  /** For the reply: that a browser was launched, that a tab was picked, what emulation is in force. */
  notes(): string[];
  /** Stops the browser's work for this call and frees its locks. Never rejects. */
  end(): Promise<void>;
  /** Shows the reply in the panel's feed. */
  report(outcome: CallOutcome): void;
}

export interface CallHooks {
  /** The call's controller: PEN aborts it when the tab or the browser goes away. */
  controller: AbortController;
  progress(message: string): void;
}

export interface BrowserClient {
  /** Costs nothing until the call asks for a browser. */
  openCall(call: CallStart, hooks: CallHooks): OpenCall;
  /** The target ID of this client's tab. */
  selected(): string | undefined;
  /** Running browsers and the selected tab. Launches nothing. */
  survey(): Promise<{
    browsers: (PageList & { browser: ConnectedBrowser })[];
    selected?: string;
    problems: string[];
  }>;
  close(): Promise<void>;
}

/** One per process. Made by `createBrowsers(options, log)` in browsers.ts. */
export interface Browsers {
  /** `name` is shown in the panel, and to whoever meets a lock that this client holds. */
  client(name: () => string): BrowserClient;
  /** Ends the browser that this process launched, if any. */
  close(): Promise<void>;
}
