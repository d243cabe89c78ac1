import type { PastCall } from '../analysis/diagnose/plan/past-call.ts';
import type { Slots } from '../base/slots.ts';
import type { CaptureStore } from '../model/captures/capture.ts';
import type { Documents } from '../model/captures/documents.ts';
import type { ProjectFiles } from '../model/source-maps/project-files.ts';
import type { CdpSession } from '../protocol/cdp.ts';
import type { Collectors, Remote } from '../protocol/collectors.ts';
import type { BrowserInfo, LockName, PageInfo, Question } from '../protocol/extension-api.ts';
import type { Analysis } from '../protocol/workers/analysis.ts';

/** The tab of one call, approved by the extension. */
export interface Page {
  /** As it was when the call first asked for it. */
  info: PageInfo;
  browser: BrowserInfo;
  collect: Remote<Collectors>;
}

/** One call's use of the browser. Nothing is connected or launched until something here is asked for. */
export interface BrowserCall {
  /** The client's selected tab. Naming what will be asked of it first saves a trip: see `openAndCollect`. */
  page(first?: Question): Promise<Page>;
  /** Takes a lock until the call ends. Asking again in the same call does nothing. */
  lock(name: LockName): Promise<void>;
  /** Keeps the lock past this call, until the same client calls the same tool again or leaves. */
  keepLock(): void;
  /** Refuses unless the access policy lets this client reach the URL. */
  checkAccess(url: string): Promise<void>;
}

export interface DeepLink {
  /** The page's session, which stays open between calls; or why there is none and how to get one. */
  attach(page: Page): Promise<{ session: CdpSession } | { session?: undefined; why: string; next: string }>;
  /** Whether `attach` is expected to work, without connecting or prompting. */
  available(): Promise<boolean>;
}

/** All that a tool can reach. The bridge and the panel each build one per call. */
export interface ToolContext {
  /** Aborts, with a PenError, on cancel or when the tab or the browser goes away. */
  signal: AbortSignal;
  progress(message: string, fraction?: number): void;
  settings: { allowEval: boolean; charts: boolean; redact: boolean };
  browser: BrowserCall;
  deepLink: DeepLink;
  captures: CaptureStore;
  analysis: Analysis;
  files: ProjectFiles;
  documents: Documents;
  /** Lives as long as the client. */
  state: Slots;
  /** This client's latest calls, oldest first. */
  history: readonly PastCall[];
  /**
   * Set when the caller works the page itself, in place of `steps` or `duration`: a person in the panel,
   * or a Playwright test. Resolves when they have done the action once.
   */
  drive?: () => Promise<void>;
}
