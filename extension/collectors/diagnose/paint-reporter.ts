import type { Outlines } from '../../../shared/model/diagnose/observations.ts';
import type { Area } from '../../../shared/report/charts.ts';

/**
 * Runs in the isolated world, so it uses nothing outside itself. When a paint or a layout shift has reached the
 * screen, it calls the binding with `Outlines` as JSON.
 */
export function reportPaints(binding: string): void {
  /** An animation can shift the layout in every frame. */
  const REST_MS = 200;
  const MOST_REPORTS = 12;
  const SCROLLBAR_PX = 20;
  if (window !== top) return;
  let reports = 0;
  let reportedAtMs = -REST_MS;
  let isDue = false;
  let painted: { atMs: number; element?: Element | null } | undefined;
  let shift: { atMs: number; value: number; element?: Element | null } | undefined;

  /** A frame shows the visual viewport and any scrollbars. On a phone, the window can be larger than that. */
  const toArea = ({ left, top, right, bottom }: DOMRectReadOnly): Area | undefined => {
    const across = (from: number, to: number, windowPx: number, visualPx = windowPx): number[] => {
      const shownPx = windowPx - visualPx > SCROLLBAR_PX ? visualPx : windowPx;
      return [from, to].map((px) => Math.min(1, Math.max(0, px / shownPx)));
    };
    const [x0, x1] = across(left, right, innerWidth, visualViewport?.width);
    const [y0, y1] = across(top, bottom, innerHeight, visualViewport?.height);
    return x1 > x0 && y1 > y0 ? { left: x0, top: y0, width: x1 - x0, height: y1 - y0 } : undefined;
  };

  const report = (outlines: Outlines): void => {
    Reflect.get(globalThis, binding)?.(JSON.stringify(outlines));
    if (++reports === MOST_REPORTS) paints.disconnect();
  };

  /** An IntersectionObserver gives boxes after the next frame's layout, and forces none. */
  const measure = (): void => {
    const [largest, shifted] = [painted, shift];
    isDue = false;
    shift = undefined;
    reportedAtMs = performance.now();
    const boxes = new IntersectionObserver((entries) => {
      boxes.disconnect();
      const [lcp, moved] = [largest, shifted].map((one) => {
        const entry = entries.find(({ target }) => target === one?.element);
        return one && { atMs: one.atMs, area: entry && toArea(entry.boundingClientRect) };
      });
      // A shift is reported before it is drawn.
      requestAnimationFrame(() => report({ lcp, shift: moved }));
    });
    for (const element of [document.documentElement, largest?.element, shifted?.element])
      if (element) boxes.observe(element);
  };

  /** Keeps the worst since the last report, with the largest of the elements that it moved. */
  const takeShift = ({ startTime, value, sources }: LayoutShift): void => {
    if (shift && shift.value >= value) return;
    const size = ({ previousRect: { width, height } }: LayoutShiftAttribution): number => width * height;
    const node = sources.toSorted((a, b) => size(b) - size(a)).at(0)?.node;
    shift = { atMs: startTime, value, element: node instanceof Element ? node : node?.parentElement };
  };

  const paints = new PerformanceObserver((list) => {
    for (const entry of list.getEntries()) {
      // The entry types of the DOM typings stop short of these two.
      if (entry.entryType === 'layout-shift') takeShift(entry as LayoutShift);
      else painted = { atMs: entry.startTime, element: (entry as LargestContentfulPaint).element };
    }
    if (isDue) return;
    isDue = true;
    const restMs = reportedAtMs + REST_MS - performance.now();
    if (restMs > 0) setTimeout(measure, restMs);
    else measure();
  });
  // The first contentful paint is also the first candidate for the largest.
  for (const type of ['largest-contentful-paint', 'layout-shift']) paints.observe({ type });
}
