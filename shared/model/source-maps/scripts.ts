export interface ScriptInfo {
  /** Names this load of this script. The same code has another key after a reload, since its map may differ. */
  key: string;
  /** What a caller sees: V8's ID for the page's scripts, with a prefix for a worker's or a frame's. */
  id: string;
  /** V8's ID, unique only within one thread. Empty for a script that PEN never saw loaded. */
  scriptId: string;
  url: string;
  thread: 'page' | 'iframe' | 'worker';
  /** False once it was collected, its worker ended or its document was left. */
  loaded: boolean;
  hash: string;
  /** In UTF-16 units. */
  length: number;
  /** Without an inline map. */
  codeLength: number;
  /** Where an inline script starts in its HTML, counted from 0. The browser's positions include this. */
  startLine: number;
  startColumn: number;
  hasMap: boolean;
}

export interface ScriptQuery {
  /** Empty to ask by ID alone. */
  url: string;
  scriptId?: string;
}

export interface ScriptList {
  pageUrl: string;
  /** Oldest first. */
  scripts: ScriptInfo[];
  /** Threads that did not answer in time, whose scripts are missing. */
  unanswered: number;
}

export type MapLoad = { text: string; mapUrl: string } | { problem: string } | { none: true };
