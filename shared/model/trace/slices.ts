import type { CodeLocation } from '../../report/location.ts';
import { locationKey } from '../cpu/thread-profile.ts';
import type { EventFrame, TraceEvent } from './events.ts';
import type { WorkKind } from './summary.ts';

/** The little that is kept of an event that takes time on a thread. Times are microseconds. */
export interface Slice {
  /** `overhead` is the cost of recording. */
  kind: WorkKind | 'overhead';
  ts: number;
  /** Infinite for one that was still running when the trace stopped. */
  dur: number;
  cpuUs?: number;
  /** Why the browser did it. */
  trigger?: string;
  /** JavaScript is on the stack throughout. */
  runsScript: boolean;
  /** For style and layout, who forced it, innermost first. For a call, the function. */
  stack?: CodeLocation[];
  elements?: number;
  /** For layout, how many the whole document has. */
  boxes?: number;
}

/** A script made style or layout stale. Only the first change after a pass is reported. */
export interface Invalidation {
  ts: number;
  stack: CodeLocation[];
}

const NAMES_BY_KIND: Record<Slice['kind'], string> = {
  other: `RunTask Program MessageLoop::RunTask ThreadControllerImpl::RunTask ThreadControllerImpl::DoWork
    TaskQueueManager::ProcessTaskFromWorkQueue`,
  script: `FunctionCall EvaluateScript v8.evaluateModule RunMicrotasks EventDispatch TimerFire FireAnimationFrame
    FireIdleCallback XHRReadyStateChange XHRLoad`,
  compile: 'v8.compile v8.compileModule V8.CompileCode v8.produceCache v8.produceModuleCache',
  style: 'UpdateLayoutTree RecalculateStyles',
  layout: 'Layout',
  paint: 'PrePaint Paint Layerize Commit UpdateLayerTree CompositeLayers HitTest',
  parse: 'ParseHTML ParseAuthorStyleSheet',
  gc: 'MinorGC MajorGC GCEvent BlinkGC.AtomicPhase CppGC.IncrementalSweep V8.GCIncrementalMarking',
  overhead: 'CpuProfiler::StartProfiling ScriptCatchup LargeScriptCatchup',
};

const KINDS = new Map(
  Object.entries(NAMES_BY_KIND).flatMap(([kind, names]) =>
    names.split(/\s+/).map((name) => [name, kind as Slice['kind']]),
  ),
);

const RUNS_SCRIPT = new Set(['FunctionCall', 'EvaluateScript', 'v8.evaluateModule', 'RunMicrotasks']);

const TRIGGERS = new Map([
  ['TimerFire', 'timer'],
  ['FireAnimationFrame', 'animation frame'],
  ['FireIdleCallback', 'idle callback'],
  ['EvaluateScript', 'script evaluation'],
  ['v8.evaluateModule', 'module evaluation'],
  ['XHRLoad', 'XHR response'],
  ['XHRReadyStateChange', 'XHR response'],
  ['RunMicrotasks', 'promise callback'],
  ['FunctionCall', 'callback'],
]);

export function fromEventFrame({
  url,
  functionName,
  lineNumber,
  columnNumber,
  scriptId,
}: EventFrame): CodeLocation {
  return {
    url: typeof url === 'string' ? url : '',
    line: lineNumber && lineNumber > 0 ? lineNumber : undefined,
    column: columnNumber && columnNumber > 0 ? columnNumber : undefined,
    // In the stacks of evaluated code, V8 calls every nameless function `eval`.
    functionName: (functionName !== 'eval' && functionName) || undefined,
    scriptId: scriptId ? String(scriptId) : undefined,
  };
}

export const threadKey = ({ pid, tid }: { pid: number; tid: number }): string => `${pid}:${tid}`;

/** Collects every thread's slices, since a trace may name its threads only at its end. */
export class SliceGatherer {
  readonly byThread = new Map<string, Slice[]>();
  readonly invalidations = new Map<string, Invalidation[]>();
  readonly #begun = new Map<string, Slice[]>();
  readonly #stacks = new Map<string, CodeLocation[]>();

  add(event: TraceEvent): void {
    const { ph, name } = event;
    if (name === 'ScheduleStyleRecalculation' || name === 'InvalidateLayout') {
      const stack = this.#intern(event.args.data?.stackTrace);
      if (stack) append(this.invalidations, threadKey(event), { ts: event.ts, stack });
    }
    const kind = ph === 'X' || ph === 'B' || ph === 'E' ? KINDS.get(name) : undefined;
    if (!kind) return;
    const thread = threadKey(event);
    if (ph === 'E') {
      const slice = this.#begun.get(thread + name)?.pop();
      if (slice)
        Object.assign(slice, {
          dur: event.ts - slice.ts,
          elements: slice.elements ?? event.args.elementCount,
        });
      return;
    }
    const { data, beginData, elementCount } = event.args;
    const calls = name === 'FunctionCall' || name === 'EvaluateScript';
    const slice: Slice = {
      kind,
      ts: event.ts,
      dur: ph === 'B' ? Number.POSITIVE_INFINITY : (event.dur ?? 0),
      cpuUs: event.tdur,
      trigger: name === 'EventDispatch' ? `${data?.type} event` : TRIGGERS.get(name),
      runsScript: RUNS_SCRIPT.has(name),
      stack: this.#intern(calls && data?.url ? [data] : beginData?.stackTrace),
      elements: elementCount ?? beginData?.dirtyObjects,
      boxes: beginData?.totalObjects,
    };
    append(this.byThread, thread, slice);
    if (ph === 'B') append(this.#begun, thread + name, slice);
  }

  /** Equal stacks become one array, which keeps memory down and lets them be compared by identity. */
  #intern(frames?: EventFrame[]): CodeLocation[] | undefined {
    if (!Array.isArray(frames) || frames.length === 0) return undefined;
    const stack = frames.map(fromEventFrame);
    const key = stack.map(locationKey).join();
    if (!this.#stacks.has(key)) this.#stacks.set(key, stack);
    return this.#stacks.get(key);
  }
}

export function append<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}
