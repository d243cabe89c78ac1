/**
 * Runs in the isolated world, so it uses nothing outside itself. Calls the binding when a paint or a layout shift
 * has reached the screen.
 */
export function reportPaints(binding: string): void {
  /** An animation can shift the layout in every frame. */
  const REST_MS = 200;
  const MOST_REPORTS = 12;
  if (window !== top) return;
  let reports = 0;
  let reportedAtMs = -REST_MS;
  let isDue = false;

  const report = (): void => {
    isDue = false;
    reportedAtMs = performance.now();
    Reflect.get(globalThis, binding)?.('');
    if (++reports === MOST_REPORTS) observer.disconnect();
  };

  const observer = new PerformanceObserver((list) => {
    if (isDue) return;
    isDue = true;
    // A paint is reported once it is on the screen, but a shift before it is drawn.
    const hasShift = list.getEntriesByType('layout-shift').length > 0;
    const whenDrawn = hasShift ? () => requestAnimationFrame(() => requestAnimationFrame(report)) : report;
    const restMs = reportedAtMs + REST_MS - performance.now();
    if (restMs > 0) setTimeout(whenDrawn, restMs);
    else whenDrawn();
  });
  // The first contentful paint is also the first candidate for the largest.
  for (const type of ['largest-contentful-paint', 'layout-shift']) observer.observe({ type });
}
