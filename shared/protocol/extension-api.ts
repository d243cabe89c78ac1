import type { ErrorParts } from '../base/pen-error.ts';
import type { Emulation } from '../model/page/readings.ts';

export type LockName = 'heap' | 'tracing';

export interface PageInfo {
  targetId: string;
  tabId: number;
  url: string;
  title: string;
  /** The front tab of its window. */
  active: boolean;
  attached: boolean;
  emulation: Emulation;
  /** PEN saw the page fail to load, and the browser show its own. */
  showsErrorPage?: boolean;
}

/**
 * A known tab, a new blank one, or the best there is. A call that is about to load `forUrl` gets a tab that is
 * blank or already on that origin, so that it never takes over unrelated work.
 */
export type PageChoice =
  { pick: 'target'; targetId: string } | { pick: 'new' } | { pick: 'best'; forUrl?: string };

export interface PageList {
  pages: PageInfo[];
  /** Tabs that the access policy keeps from this client. Only their number is told. */
  withheld: number;
}

export interface BrowserInfo {
  /** `Chromium 156`. */
  product: string;
  extensionVersion: string;
  /** PEN started this browser, so every http(s) origin is open. */
  launched: boolean;
  paused: boolean;
  locks: { name: LockName; holder: string }[];
}

export interface CallStart {
  id: string;
  tool: string;
  /** Masked; shown in the panel's feed. */
  args: Record<string, unknown>;
}

/** One use of a collector. */
export interface Question {
  collector: string;
  request: unknown;
}

/** A call's tab and its first question. */
export interface Opening extends Question {
  choice: PageChoice;
}

export interface Opened {
  info: PageInfo;
  result?: unknown;
  /** The tab opened, but the collector failed. */
  failure?: ErrorParts;
}

export interface CallOutcome {
  text: string;
  tokens: number;
  isError: boolean;
}

/** What the service worker offers each client: an agent through the host, or the panel through a port. */
export interface ExtensionApi {
  hello(client: { name: string }): BrowserInfo;
  describe(): BrowserInfo;
  listPages(): PageList;
  /** Refuses unless the access policy lets this client reach the URL. */
  checkAccess(url: string): void;
  /** With `opening` it goes on as `openPage` and `collect` do. An older extension ignores that, and gives nothing. */
  beginCall(call: CallStart, opening?: Opening): Promise<Opened> | undefined;
  /** Binds the call to a tab, attaching if need be. */
  openPage(callId: string, choice: PageChoice): Promise<PageInfo>;
  closePage(callId: string, targetId: string): Promise<void>;
  lock(callId: string, name: LockName): void;
  collect(callId: string, collector: string, request: unknown): Promise<unknown>;
  /** Stops the call's work, undoes what it changed, then frees its locks, unless they are kept for a later call. */
  endCall(callId: string, options: { keepLock: boolean }): Promise<void>;
  /** Tells the panel's feed what the agent was answered. */
  reportCall(callId: string, outcome: CallOutcome): void;
}

export interface FeedEntry extends CallStart {
  client: string;
  tabId?: number;
  startedAt: number;
  /** Missing while it runs. */
  durationMs?: number;
  outcome?: CallOutcome;
}

export interface ControlState {
  bridge: { state: 'connected' | 'missing' | 'mismatch'; detail?: string };
  launched: boolean;
  paused: boolean;
  allowedOrigins: string[];
  agents: { id: string; name: string; connectedAt: number }[];
  /** Tabs whose debugging bar the user cancelled. Until they resume, PEN attaches nowhere and `paused` is true. */
  dismissedTabs: number[];
  /** Agents' latest calls, oldest first. */
  feed: FeedEntry[];
}

/** The user's switches. Offered to the extension's own pages, never to the host. */
export interface ControlApi {
  /** Gives the state now, and sends `controlChanged` from then on. */
  watchControl(): ControlState;
  setPaused(paused: boolean): Promise<void>;
  allowOrigin(origin: string): Promise<void>;
  revokeOrigin(origin: string): Promise<void>;
  resumeTab(tabId: number): Promise<void>;
  targetOfTab(tabId: number): Promise<string>;
}

/** What the service worker tells a client unasked. */
export interface ClientApi {
  /** The tab closed, crashed or left the allowed origins, or the user paused agents. */
  callStopped(callId: string, error: ErrorParts): void;
  controlChanged(state: ControlState): void;
}
