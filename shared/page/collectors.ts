import type { Step } from './steps.ts';

export interface NavigateRequest {
  action: 'goto' | 'back' | 'forward' | 'reload';
  url?: string;
  /** How long to wait for the load event before returning with `loaded: false`. */
  timeoutMs?: number;
  ignoreCache?: boolean;
}

export interface Navigation {
  url: string;
  title: string;
  loaded: boolean;
  elapsedMs: number;
  status?: number;
  redirects: number;
  ttfbMs?: number;
  domContentLoadedMs?: number;
  loadMs?: number;
}

export interface StepLog {
  /** One line for each step done. */
  done: string[];
  /** Dialogs that opened, and how each was answered. */
  dialogs: string[];
}

/** What a page's owner can set back to normal with `{}`. */
export interface Emulation {
  device?: {
    name: string;
    width: number;
    height: number;
    scale: number;
    mobile: boolean;
    userAgent?: string;
  };
  cpuThrottling?: number;
  network?: { name: string; offline: boolean; latencyMs: number; downloadKbps?: number; uploadKbps?: number };
}

export interface PageCollectors {
  /** Returns once the page has loaded. `about:blank` is accepted, to start a measurement from nothing. */
  navigate(request: NavigateRequest): Navigation;
  /** Sends real input events. Returns once the frame after the last step has been drawn. */
  runSteps(request: { steps: Step[] }): StepLog;
  /** Waits until no request has been in flight for `quietMs`. */
  settle(request: { quietMs: number; timeoutMs: number }): { settled: boolean };
}
