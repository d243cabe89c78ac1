import type { CodeLocation } from '../../../report/location.ts';
import type { Snapshot } from '../snapshot.ts';

/** The stacks that V8 recorded while it tracked allocations. Their IDs are in `Snapshot.nodeTrace`. */
export class AllocationStacks {
  readonly #frames = new Map<number, { callerId: number; functionIndex: number }>();
  readonly #snapshot: Snapshot;

  constructor(snapshot: Snapshot) {
    this.#snapshot = snapshot;
    if (!snapshot.trace) return;
    const { tree, treeFields } = snapshot.trace;
    const [idAt, functionAt, childrenAt] = ['id', 'function_info_index', 'children'].map((field) =>
      treeFields.indexOf(field),
    );
    if (Math.min(idAt, functionAt, childrenAt) < 0) return;
    const pending = [{ rows: tree, callerId: 0 }];
    for (const { rows, callerId } of pending) {
      for (let row = 0; row < rows.length; row += treeFields.length) {
        const id = Number(rows[row + idAt]);
        if (this.#frames.has(id)) continue;
        this.#frames.set(id, { callerId, functionIndex: Number(rows[row + functionAt]) });
        const children = rows[row + childrenAt];
        if (Array.isArray(children)) pending.push({ rows: children, callerId: id });
      }
    }
  }

  /** Innermost first, each frame at the start of its function. Empty if no script was running. */
  stack(traceId: number): CodeLocation[] {
    const stack: CodeLocation[] = [];
    for (let frame = this.#frames.get(traceId); frame?.callerId; frame = this.#frames.get(frame.callerId))
      stack.push(this.#function(frame.functionIndex));
    return stack;
  }

  #function(index: number): CodeLocation {
    const { trace, strings } = this.#snapshot;
    const field = (name: string): number =>
      trace?.functions[index * trace.functionFields.length + trace.functionFields.indexOf(name)] ?? 0;
    // Unlike those in "locations", these lines and columns count from 1, with 0 for unknown.
    return {
      url: strings.get(field('script_name')),
      line: field('line') || undefined,
      column: field('column') || undefined,
      functionName: strings.get(field('name')) || undefined,
      scriptId: field('script_id') ? String(field('script_id')) : undefined,
    };
  }
}
