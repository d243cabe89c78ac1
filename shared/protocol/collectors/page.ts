import type {
  Counters,
  DomShape,
  Emulation,
  Evaluation,
  NavigateRequest,
  Navigation,
  NewTab,
  OutlineNode,
  Screenshot,
  ScreenshotRequest,
  SlowInteraction,
  StepLog,
  StorageEntry,
} from '../../model/page/readings.ts';
import type { PreparedStep } from '../../model/page/steps.ts';

export interface PageCollectors {
  /** Returns once the page has loaded. `about:blank` is accepted, to start a measurement from nothing. */
  navigate(request: NavigateRequest): Navigation;
  /** Sends real input events. Returns once the frame after the last step has been drawn. */
  runSteps(request: { steps: PreparedStep[] }): StepLog;
  /** The tabs that the page has opened since this call's first step. */
  newTabs(): NewTab[];
  /** Waits until no request has been in flight for `quietMs`. */
  settle(request: { quietMs: number; timeoutMs: number }): { settled: boolean };
  /** Changes what is given and leaves the rest, after clearing all if `reset`. Gives what is then in force. */
  emulate(request: { reset?: boolean; change: Emulation }): Emulation;
  screenshot(request: ScreenshotRequest): Screenshot;
  evaluate(request: { expression: string; returnByValue: boolean }): Evaluation;
  readStorage(request: { type: 'local' | 'session' | 'cookies' }): StorageEntry[];
  outline(request: { selector?: string }): OutlineNode[];
  markdown(request: { selector?: string }): string;
  links(request: { selector?: string }): { text: string; url: string }[];
  /** Cheap enough to poll. */
  counters(): Counters;
  domShape(): DomShape;
  /** Starts timing input, for `slowInteractions`. */
  timeInteractions(): void;
  /** Those of about 100 ms or more since `timeInteractions`. With `expected`, waits briefly for the browser to report one. */
  slowInteractions(request: { expected: boolean }): SlowInteraction[];
  /** Where the tab is now. It works while a dialog is open. */
  whereabouts(): { url: string; dialog?: { type: string; message: string; isInPopup?: boolean } };
}
