/**
 * Runs in the page, so it uses nothing outside itself. Chrome takes a resize of the viewport for input, and on an
 * emulated phone it resizes the viewport in every document's first layout (https://crbug.com/1094974). That comes
 * before the first paint, when no user has anything to act on.
 */
export function followsInput(shift: PerformanceEntry): boolean {
  if (!('hadRecentInput' in shift && shift.hadRecentInput && 'lastInputTime' in shift)) return false;
  const firstPaint = performance.getEntriesByType('paint').at(0);
  return firstPaint !== undefined && Number(shift.lastInputTime) > firstPaint.startTime;
}
