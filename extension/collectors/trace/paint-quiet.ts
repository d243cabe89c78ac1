import type { CallScope } from '../collector.ts';

export function paintQuietMs({ tab }: CallScope): Promise<number> {
  return tab.inPage(() => {
    let lastMs = 0;
    for (const type of ['paint', 'largest-contentful-paint', 'layout-shift', 'longtask']) {
      const observer = new PerformanceObserver(() => {});
      observer.observe({ type, buffered: true });
      for (const entry of observer.takeRecords()) lastMs = Math.max(lastMs, entry.startTime + entry.duration);
      observer.disconnect();
    }
    return performance.now() - lastMs;
  });
}
