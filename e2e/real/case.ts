export interface Step {
  action: 'click' | 'type' | 'scroll' | 'wait';
  selector?: string;
  text?: string;
  ms?: number;
}

export const click = (selector: string): Step => ({ action: 'click', selector });
export const type = (selector: string, text: string): Step => ({ action: 'type', selector, text });
export const waitFor = (selector: string): Step => ({ action: 'wait', selector });
export const pause = (ms: number): Step => ({ action: 'wait', ms });
export const SCROLL: Step[] = Array(3).fill({ action: 'scroll', text: 'down' });

/** How long a page is left alone after it has rendered, for its effects and first paints. */
export const SETTLE_MS = 500;

/** The statement, function or element that begins on the one line of `file` that holds `snippet`. */
export interface Place {
  file: string;
  snippet: string;
}

export const at = (file: string, snippet: string): Place => ({ file, snippet });

/** A place in the source, or the name of a package, component, property or URL. */
export type Fact = Place | RegExp;

/** Replaces the one occurrence of `from`. */
export type Edit = [file: string, from: string, to: string];

export type Metric =
  | 'lcpMs'
  | 'cls'
  | 'tbtMs'
  | 'inpMs'
  | 'responseMs'
  | 'busyMs'
  | 'scriptBytes'
  | 'heapBytesPerRound'
  | 'blobUrlsPerRound'
  | 'workersPerRound';

export interface Fault {
  cause: string;
  /** The first finding has to name each entry. Of a list, any one will do. */
  names: (Fact | Fact[])[];
  /** Kept out of the app, so that its source does not give the answer away. */
  fix: Edit[];
  /** What the fix improves. */
  metric: Metric;
}

export interface Case {
  name: string;
  kind: 'load' | 'bloat' | 'interaction' | 'jank' | 'leak';
  /** The modes of its project that it runs in. */
  modes: string[];
  path: string;
  /** A selector that is there once the page has rendered. */
  ready: string;
  steps?: Step[];
  /** For a leak that needs no steps. */
  idleSeconds?: number;
  /** On an emulated phone, with a slower CPU and network. */
  isPhone?: boolean;
  /** A healthy page has none. */
  fault?: Fault;
  /** Whether the fixed page is scored too, as a healthy one. That of a leak always is. */
  hasTwin?: boolean;
}

/** One way to run a project. `build` and `start` are arguments to Node, in which PORT stands for the port. */
export interface Mode {
  build?: string[];
  /** Without it, the folder `files` is served as it is. */
  start?: string[];
  files?: string;
  /** A dev server compiles on request, and writes in its folder while it runs. */
  isDev?: boolean;
  env?: Record<string, string>;
}

export interface Project {
  /** Its folder in `apps/`. */
  name: string;
  modes: Record<string, Mode>;
  cases: Case[];
}

/** A project in one mode, with its faults or with every fix applied. */
export interface App {
  name: string;
  project: Project;
  mode: Mode;
  isFixed: boolean;
}
