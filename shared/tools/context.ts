import type { Analysis } from '../analysis/analysis.ts';
import type { CaptureStore } from '../captures/capture.ts';
import type { CdpSession } from '../protocol/cdp.ts';
import type { Collectors, Remote } from '../protocol/collectors.ts';
import type { BrowserInfo, LockName, PageInfo, Question } from '../protocol/extension-api.ts';
import type { Slots } from '../slots.ts';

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

export interface ProjectFiles {
  /** Refuses paths outside the permitted roots. */
  readBytes(path: string): Promise<Uint8Array>;
  /** The path relative to the project root of a source that a map names, if the file is there. */
  locate(sourcePath: string): Promise<string | undefined>;
}

/** Small named JSON documents that users expect to keep, such as baselines. Never evicted. */
export interface Documents {
  load(collection: string, name: string): Promise<unknown>;
  save(collection: string, name: string, value: unknown): Promise<void>;
  names(collection: string): Promise<string[]>;
}

export interface PastCall {
  tool: string;
  args: Record<string, unknown>;
  captureId?: string;
  /** What went wrong, if it failed. */
  error?: string;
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
