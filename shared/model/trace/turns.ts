import { PEN_SCRIPT_URL } from '../../base/identity.ts';
import type { CodeLocation } from '../../report/location.ts';
import type { Gathered } from './gather.ts';
import { fromEventFrame, type Slice } from './slices.ts';
import { slicesOf } from './threads.ts';
import { type Host, type TracedPage, toMs } from './traced-page.ts';
import { SHORTEST_WAIT_MS, type Turn, type TurnTimer } from './turn.ts';
import type { Mark } from './turn-marks.ts';

const DEEPEST_STACK = 8;

function outermost(slices: Slice[]): Slice[] {
  let coveredUs = Number.NEGATIVE_INFINITY;
  return slices.filter(({ ts, dur }) => {
    if (ts < coveredUs) return false;
    coveredUs = ts + dur;
    return true;
  });
}

class TurnReader {
  readonly turns: Turn[] = [];
  readonly #page: TracedPage;
  /** By flow ID, the moment in the turn that stands for the posting task. */
  readonly #posted = new Map<string | number, number | undefined>();
  readonly #scheduled = new Map<string, TurnTimer>();
  readonly #stacks = new Map<string, CodeLocation[]>();

  constructor(page: TracedPage) {
    this.#page = page;
  }

  readTask({ ts, dur }: Slice, marks: Mark[]): void {
    const endMs = toMs(this.#page, ts + dur);
    const frames = marks.flatMap((mark, index) =>
      mark.kind === 'fire' && mark.key.startsWith('frame') ? index : [],
    );
    const starts = [0, ...frames];
    for (const [part, first] of starts.entries()) {
      const next = starts.at(part + 1);
      this.#readTurn(marks.slice(first, next), {
        startMs: toMs(this.#page, part === 0 ? ts : marks[first].ts),
        endMs: next === undefined ? endMs : toMs(this.#page, marks[next].ts),
        runsScript: false,
        changesPage: false,
      });
    }
  }

  #readTurn(marks: Mark[], turn: Turn): void {
    // A response from the memory cache comes within the task that asked for it.
    const sent = new Set<string>();
    for (const mark of marks) {
      if (mark.kind === 'run') turn.postedAtMs ??= this.#posted.get(mark.flow);
      else if (mark.kind === 'send') sent.add(mark.requestId);
      else if (mark.kind === 'receive' && !sent.has(mark.requestId)) turn.received ??= mark.requestId;
      else if (mark.kind === 'compile') turn.script = mark.url;
      else if (mark.kind === 'call') turn.callee ??= mark.callee;
      else if (mark.kind === 'input') turn.input = true;
      else if (mark.kind === 'change') turn.changesPage = true;
      else if (mark.kind === 'schedule') this.#schedule(mark);
      else if (mark.kind === 'fire') turn.timer ??= this.#fire(mark.key);
      turn.runsScript ||= mark.kind === 'call' || mark.kind === 'microtasks' || mark.kind === 'compile';
    }
    const isKept = turn.runsScript || sent.size > 0 || Boolean(turn.received || turn.input);
    if (isKept) this.turns.push(turn);
    for (const mark of marks)
      if (mark.kind === 'post')
        this.#posted.set(mark.flow, isKept ? toMs(this.#page, mark.ts) : turn.postedAtMs);
  }

  #schedule({ key, ts, delayMs, stack }: Extract<Mark, { kind: 'schedule' }>): void {
    const frames = (delayMs >= SHORTEST_WAIT_MS && Array.isArray(stack) ? stack : [])
      .filter(({ url }) => url !== PEN_SCRIPT_URL)
      .slice(0, DEEPEST_STACK)
      .map(fromEventFrame);
    const id = JSON.stringify(frames);
    const shared = this.#stacks.get(id) ?? frames;
    this.#stacks.set(id, shared);
    this.#scheduled.set(key, { setAtMs: toMs(this.#page, ts), delayMs, repeats: false, stack: shared });
  }

  #fire(key: string): TurnTimer | undefined {
    const timer = this.#scheduled.get(key);
    if (timer) this.#scheduled.set(key, { ...timer, repeats: true });
    return timer;
  }
}

function turnsOf(trace: Gathered, page: TracedPage, host: Host): Turn[] {
  const marks = (trace.marks.get(host.thread) ?? []).toSorted((a, b) => a.ts - b.ts);
  const reader = new TurnReader(page);
  let next = 0;
  for (const task of outermost(slicesOf(trace, host))) {
    while (next < marks.length && marks[next].ts < task.ts) next++;
    const first = next;
    while (next < marks.length && marks[next].ts < task.ts + task.dur) next++;
    if (next > first) reader.readTask(task, marks.slice(first, next));
  }
  return reader.turns;
}

/** In order. */
export function readTurns(trace: Gathered, page: TracedPage): Turn[] {
  return page.hosts.flatMap((host) => turnsOf(trace, page, host));
}
