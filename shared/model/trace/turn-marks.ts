import { PEN_SCRIPT_URL } from '../../base/identity.ts';
import type { EventFrame, TraceEvent } from './events.ts';
import { append, threadKey } from './slices.ts';

/** A moment on a thread that ties its task to another task, or to a request. */
export type Mark = { ts: number } & (
  | { kind: 'post' | 'run'; flow: string | number }
  | { kind: 'send' | 'receive'; requestId: string }
  | { kind: 'compile'; url: string }
  | { kind: 'schedule'; key: string; delayMs: number; stack?: EventFrame[] }
  | { kind: 'fire'; key: string }
  | { kind: 'call'; callee: string }
  | { kind: 'input' | 'change' | 'microtasks' }
);

/** The flow event that joins a task to the one that posted it. It needs the categories `toplevel` and `toplevel.flow`. */
const POST_TASK = 'SequenceManager PostTask';
const INPUT = /^(pointer|mouse|touch|key|click|dblclick|auxclick|contextmenu|beforeinput|textInput|wheel)/;

const SCHEDULERS = new Map([
  ['TimerInstall', 'timer'],
  ['RequestAnimationFrame', 'frame'],
  ['RequestIdleCallback', 'idle'],
]);
const CALLBACKS = new Map([
  ['TimerFire', 'timer'],
  ['FireAnimationFrame', 'frame'],
  ['FireIdleCallback', 'idle'],
]);

function markOf({ name, ph, ts, id, args: { data = {} } }: TraceEvent): Mark | undefined {
  if (name === POST_TASK)
    return (ph === 's' || ph === 'f') && id !== undefined
      ? { kind: ph === 's' ? 'post' : 'run', ts, flow: id }
      : undefined;
  if (ph === 'E') return undefined;
  const { requestId = '', url = '' } = data;
  switch (name) {
    case 'ResourceSendRequest':
      return { kind: 'send', ts, requestId };
    case 'ResourceReceiveResponse':
    case 'ResourceReceivedData':
    case 'ResourceFinish':
      return { kind: 'receive', ts, requestId };
    case 'v8.compileModule':
    case 'EvaluateScript':
      return url && url !== PEN_SCRIPT_URL ? { kind: 'compile', ts, url } : undefined;
    case 'FunctionCall':
      return url === PEN_SCRIPT_URL
        ? undefined
        : { kind: 'call', ts, callee: `${url}:${data.lineNumber}:${data.columnNumber}` };
    case 'v8.evaluateModule':
    case 'RunMicrotasks':
      return { kind: 'microtasks', ts };
    case 'EventDispatch':
      return INPUT.test(data.type ?? '') ? { kind: 'input', ts } : undefined;
    case 'ScheduleStyleRecalculation':
    case 'InvalidateLayout':
      return { kind: 'change', ts };
  }
  const queue = SCHEDULERS.get(name) ?? CALLBACKS.get(name);
  if (!queue) return undefined;
  const key = `${queue} ${data.frame} ${data.timerId ?? data.id}`;
  if (CALLBACKS.has(name)) return { kind: 'fire', ts, key };
  const isTimer = queue === 'timer';
  const delayMs = isTimer ? Number(data.timeout) || 0 : 0;
  return { kind: 'schedule', ts, key, delayMs, stack: isTimer ? data.stackTrace : undefined };
}

export class MarkGatherer {
  readonly byThread = new Map<string, Mark[]>();

  add(event: TraceEvent): void {
    const mark = markOf(event);
    if (!mark) return;
    const thread = threadKey(event);
    // A page that thrashes its layout makes these by the thousand.
    if (mark.kind === 'change' && this.#repeatsChange(thread, mark.ts)) return;
    append(this.byThread, thread, mark);
  }

  #repeatsChange(thread: string, ts: number): boolean {
    const last = this.byThread.get(thread)?.at(-1);
    return last?.kind === 'change' && Math.abs(ts - last.ts) < 100;
  }
}
