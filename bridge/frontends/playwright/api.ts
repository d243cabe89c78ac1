import type {
  Expect,
  MatcherReturnType,
  Page,
  PlaywrightTestArgs,
  PlaywrightTestOptions,
  PlaywrightWorkerArgs,
  PlaywrightWorkerOptions,
  TestType,
} from '@playwright/test';
import type { Report } from '../../../shared/report/report.ts';

// These types are published, so they import nothing that a consumer would not have.

/** A tool's report, and the text that an agent would be shown. */
export interface PenResult extends Report {
  text: string;
}

/** What the test does to the page while PEN records. */
export type Action = () => unknown;

/** The most that each metric may be. Any key of a report's `metrics` will do. */
export interface PenBudget {
  lcpMs?: number;
  fcpMs?: number;
  cls?: number;
  inpMs?: number;
  tbtMs?: number;
  ttfbMs?: number;
  requests?: number;
  transferBytes?: number;
  /** Of an action: see `Pen.jank`. */
  droppedFrames?: number;
  renders?: number;
  wastedRenders?: number;
  [metric: string]: number | undefined;
}

export interface BudgetOptions {
  /** When a load is over budget, load the URL again in another tab to find the cause. Default: true. */
  diagnose?: boolean;
}

export interface LeakOptions {
  /** How many rounds to measure, after one to warm up. Default: 5. */
  repeat?: number;
  /** How many more rounds a growing cache is given to level off. Default: 50. */
  confirm?: number;
  /** Default: the test's `page`. */
  page?: Page;
}

/** PEN on one tab. Each result is attached to the test, and a tool's error is thrown. */
export interface Pen {
  readonly page: Page;
  /** Runs any tool. `action` stands in for its `steps`. */
  call(tool: string, args?: Record<string, unknown>, action?: Action): Promise<PenResult>;
  /** The vitals of the current document so far. */
  vitals(): Promise<PenResult>;
  /** Loads the page again and ranks what makes it slow. */
  triage(): Promise<PenResult>;
  /** Counts the frames dropped while `action` runs and what it set moving comes to rest, and names their causes. */
  jank(action: Action): Promise<PenResult>;
  /** Records a trace while `action` runs. */
  trace(action: Action): Promise<PenResult>;
  /** Counts the renders of React and Vue components while `action` runs. */
  renders(action: Action): Promise<PenResult>;
  /** Repeats `action`, which must end where it began, and reports what grows. */
  findLeak(action: Action, options?: Omit<LeakOptions, 'page'>): Promise<PenResult>;
  /** PEN on another page of the test's context, such as a popup. */
  on(page: Page): Promise<Pen>;
}

export interface PenOptions {
  /** Allows `pen_evaluate` and response overrides. Default: false. */
  allowEval?: boolean;
  /** Masks credentials in results. Default: true. */
  redact?: boolean;
  /** Where sources and `pen.config.json` are looked up. Default: the working directory. */
  projectRoot?: string;
  /** Keeps captures and baselines in this folder. By default each test has its own, removed afterwards. */
  home?: string;
}

export interface PenFixtures {
  pen: Pen;
  penOptions: PenOptions;
}

export type PenMatchers = {
  /** Fails when a metric is over its limit, or was not measured. */
  toMeetBudget(
    received: Page | Pen | PenResult,
    budget: PenBudget,
    options?: BudgetOptions,
  ): Promise<MatcherReturnType>;
  /** Repeats the function. An inconclusive result fails with and without `.not`. */
  toLeak(received: Action, options?: LeakOptions): Promise<MatcherReturnType>;
};

export type PenTest = TestType<
  PlaywrightTestArgs & PlaywrightTestOptions & PenFixtures,
  PlaywrightWorkerArgs & PlaywrightWorkerOptions
>;

export type PenExpect = Expect<PenMatchers>;
