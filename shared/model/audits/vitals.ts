import type { ElementRef } from '../../report/element.ts';

/** Times are milliseconds since the navigation started. A metric that was not observed has no key. */
export interface Vitals {
  /** Where the document was loaded from. A single-page app may have changed its URL since. */
  documentUrl: string;
  url: string;
  /** Tells one document from the next. */
  timeOrigin: number;
  ageMs: number;
  /** When the load event ended. Until then LCP and CLS are provisional. */
  loadMs?: number;
  ttfb?: {
    valueMs: number;
    redirectMs: number;
    dnsMs: number;
    connectMs: number;
    requestMs: number;
    viaServiceWorker: boolean;
    /** When 103 Early Hints came. The other times are those of the final response. */
    earlyHintsMs?: number;
  };
  fcp?: { valueMs: number };
  lcp?: Lcp;
  cls?: { value: number; shifts: LayoutShiftRecord[] };
  inp?: Inp;
  /** Long tasks from FCP until now: what each ran past 50 ms, added up. Read it straight after a load. */
  tbt?: { valueMs: number; longTasks: number };
  interactions: number;
  /** Interactions from before PEN watched. The browser kept the first, and those of 104 ms or more. */
  interactionsBeforeWatch: number;
  /** When the tab was first hidden. Paints after that are not counted. */
  hiddenAtMs?: number;
  hidden: boolean;
  /** It came back from the back-forward cache, and keeps the timeline of its first load. */
  restored?: boolean;
  /** Metrics whose buffer in the browser had overflowed before PEN watched, so that they may be too low. */
  overflowed: ('cls' | 'inp' | 'tbt')[];
  /** Frames have timelines of their own, which are not read. */
  frames: number;
}

export interface Lcp {
  valueMs: number;
  element?: ElementRef;
  /** The image, if it is one. */
  url?: string;
  lazy: boolean;
  /** Missing when the image has no Resource Timing entry, without which the split would be a guess. */
  phases?: { ttfbMs: number; loadDelayMs: number; loadMs: number; renderDelayMs: number };
}

/** One shift of the worst session window. The element is the one that moved, not the cause. */
export interface LayoutShiftRecord {
  value: number;
  atMs: number;
  element?: ElementRef;
}

export interface Inp {
  valueMs: number;
  atMs?: number;
  type?: 'pointer' | 'keyboard';
  element?: ElementRef;
  phases: { inputDelayMs: number; processingMs: number; presentationMs: number };
  /** The longest script in the interaction's frames. `offset` counts characters into the script. */
  script?: { url: string; offset: number; functionName: string; invoker: string; durationMs: number };
}

export type VitalKey = 'lcpMs' | 'cls' | 'inpMs' | 'fcpMs' | 'ttfbMs' | 'tbtMs';
export type Rating = 'good' | 'needs improvement' | 'poor';

/** The highest value that is good, and the highest that is not poor (web.dev/articles/vitals). */
export const THRESHOLDS: Record<VitalKey, [good: number, poor: number]> = {
  lcpMs: [2500, 4000],
  cls: [0.1, 0.25],
  inpMs: [200, 500],
  fcpMs: [1800, 3000],
  ttfbMs: [800, 1800],
  tbtMs: [200, 600],
};

export function rate(key: VitalKey, value: number): Rating {
  const [good, poor] = THRESHOLDS[key];
  if (value <= good) return 'good';
  return value <= poor ? 'needs improvement' : 'poor';
}

/** The values under the names that `Report.metrics` and budgets use. */
export function vitalsMetrics(vitals: Vitals): Record<string, number> {
  const values: Record<VitalKey, number | undefined> = {
    lcpMs: vitals.lcp?.valueMs,
    cls: vitals.cls?.value,
    inpMs: vitals.inp?.valueMs,
    fcpMs: vitals.fcp?.valueMs,
    ttfbMs: vitals.ttfb?.valueMs,
    tbtMs: vitals.tbt?.valueMs,
  };
  return Object.fromEntries(
    Object.entries(values).flatMap(([key, value]) => (value === undefined ? [] : [[key, value]])),
  );
}
