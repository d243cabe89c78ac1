import { expect, test } from 'vitest';
import { isProfilerMethod } from './profiler-access.ts';

test.each(['HeapProfiler.takeHeapSnapshot', 'Profiler.takePreciseCoverage', 'Page.getFrameTree'])(
  '%s passes',
  (method) => expect(isProfilerMethod(method)).toBe(true),
);

test.each([
  'Target.attachToTarget',
  'Browser.close',
  'Storage.getCookies',
  'Page.navigate',
  'Debugger.evaluateOnCallFrame',
  'Profiler.',
  ['Profiler.enable'],
  undefined,
])('%s does not pass', (method) => expect(isProfilerMethod(method)).toBe(false));
