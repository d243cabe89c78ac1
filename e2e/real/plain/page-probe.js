// Runs in the page before its own scripts, and keeps what the browser's observers report.
{
  const seen = { lcpMs: 0, inpMs: 0, shifts: [], longTasks: [], blobUrls: new Set() };
  const observe = (type, each) =>
    new PerformanceObserver((list) => list.getEntries().forEach(each)).observe({
      type,
      buffered: true,
      durationThreshold: 16,
    });
  observe('largest-contentful-paint', ({ startTime }) => {
    seen.lcpMs = startTime;
  });
  observe('event', ({ interactionId, duration }) => {
    if (interactionId) seen.inpMs = Math.max(seen.inpMs, duration);
  });
  observe('layout-shift', ({ value }) => seen.shifts.push(value));
  observe('longtask', ({ startTime, duration }) => seen.longTasks.push({ startTime, duration }));

  const { createObjectURL, revokeObjectURL } = URL;
  URL.createObjectURL = (blob) => {
    const url = createObjectURL(blob);
    seen.blobUrls.add(url);
    return url;
  };
  URL.revokeObjectURL = (url) => {
    seen.blobUrls.delete(url);
    revokeObjectURL(url);
  };

  const sum = (values) => values.reduce((total, value) => total + value, 0);
  window.readProbe = () => {
    const fcpMs = performance.getEntriesByName('first-contentful-paint')[0]?.startTime ?? 0;
    const blockingMs = ({ startTime, duration }) =>
      Math.max(0, Math.min(duration, startTime + duration - fcpMs) - 50);
    const scripts = performance
      .getEntriesByType('resource')
      .filter(({ contentType }) => contentType.includes('javascript'));
    return {
      lcpMs: seen.lcpMs,
      inpMs: seen.inpMs,
      // Every page here shifts within one session window.
      cls: sum(seen.shifts),
      tbtMs: sum(seen.longTasks.map(blockingMs)),
      scriptBytes: sum(scripts.map(({ decodedBodySize }) => decodedBodySize)),
      blobUrls: seen.blobUrls.size,
    };
  };
}
