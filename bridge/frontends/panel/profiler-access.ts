const PROFILERS = /^(HeapProfiler|Profiler)\.[a-zA-Z]+$/;

/** What the profiling tools need besides: which document is loaded, and a debugger that keeps V8's block counters. */
const SUPPORTING = new Set([
  'Page.enable',
  'Page.disable',
  'Page.getFrameTree',
  'Page.frameNavigated',
  'Debugger.enable',
  'Debugger.disable',
  'Debugger.setSkipAllPauses',
]);

/** Whether a command or event may pass. A tab's session also accepts commands that reach other tabs and the browser. */
export function isProfilerMethod(method: unknown): method is string {
  return typeof method === 'string' && (PROFILERS.test(method) || SUPPORTING.has(method));
}
