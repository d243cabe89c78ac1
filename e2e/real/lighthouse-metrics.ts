import { readFileSync } from 'node:fs';
import { CumulativeLayoutShift } from 'lighthouse/core/computed/metrics/cumulative-layout-shift.js';
import { ProcessedNavigation } from 'lighthouse/core/computed/processed-navigation.js';
import { ProcessedTrace } from 'lighthouse/core/computed/processed-trace.js';
import { Metrics } from 'lighthouse/core/lib/lantern/lantern.js';
import { TraceProcessor } from 'lighthouse/core/lib/tracehouse/trace-processor.js';
import type { Figures } from './plain/measure.ts';

/** Lighthouse's observed LCP, CLS and TBT for a saved trace of a load. */
export async function lighthouseMetrics(file: string): Promise<Figures> {
  const trace = JSON.parse(readFileSync(file, 'utf8'));
  const context = { computedCache: new Map() };
  const processed = await ProcessedTrace.request(trace, context);
  const { timings } = await ProcessedNavigation.request(trace, context);
  const { cumulativeLayoutShift } = await CumulativeLayoutShift.request(trace, context);
  // Lighthouse ends TBT at five quiet seconds, which these traces are too short for. They end once the page is quiet.
  const tasks = TraceProcessor.getMainThreadTopLevelEvents(processed);
  const tbtMs = Metrics.TBTUtils.calculateSumOfBlockingTime(
    tasks,
    timings.firstContentfulPaint,
    timings.traceEnd,
  );
  return { lcpMs: timings.largestContentfulPaint, cls: cumulativeLayoutShift, tbtMs };
}
