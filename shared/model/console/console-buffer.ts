import { clip, count } from '../../base/units.ts';
import type { ConsoleChanges, ConsoleGroup } from './groups.ts';

export type ConsoleMessage = Omit<ConsoleGroup, 'first' | 'last' | 'count'>;

export const CONSOLE_LIMITS = { groups: 10_000, totalChars: 16_000_000, messageChars: 4_000_000 };

/** A bounded log that groups repeats. When full it drops its oldest messages, errors last. */
export class ConsoleBuffer {
  #errors = new Map<string, ConsoleGroup>();
  #others = new Map<string, ConsoleGroup>();
  #chars = 0;
  #cursor = 0;
  #dropped = 0;
  #removals = 0;
  readonly #id = crypto.randomUUID();

  constructor(private readonly limits = CONSOLE_LIMITS) {}

  add(message: ConsoleMessage): void {
    const { level, stack, context } = message;
    const { messageChars } = this.limits;
    const over = message.text.length - messageChars;
    const text =
      over > 0
        ? `${clip(message.text, messageChars)} (${count(over)} more characters were not kept)`
        : message.text;
    const key = `${level} ${context} ${stack[0]?.url}:${stack[0]?.line}:${stack[0]?.column} ${text}`;
    const groups = level === 'error' ? this.#errors : this.#others;
    const at = ++this.#cursor;
    const known = groups.get(key);
    if (known) return void Object.assign(known, { last: at, count: known.count + 1 });
    groups.set(key, { ...message, text, first: at, last: at, count: 1 });
    this.#chars += text.length;
    if (this.#isOver(1)) this.#makeRoom();
  }

  read(known?: { epoch: string; cursor: number }): Omit<ConsoleChanges, 'mayLackEarly'> {
    const epoch = `${this.#id} ${this.#removals}`;
    const since = known?.epoch === epoch ? known.cursor : 0;
    const groups = [...this.#errors.values(), ...this.#others.values()].filter((group) => group.last > since);
    return {
      epoch,
      cursor: this.#cursor,
      dropped: this.#dropped,
      groups: groups.sort((a, b) => a.first - b.first),
    };
  }

  /** Gives the number of messages removed. */
  clear(): number {
    const removed = this.read().groups.reduce((sum, group) => sum + group.count, 0);
    this.#errors = new Map();
    this.#others = new Map();
    this.#chars = 0;
    this.#dropped = 0;
    this.#removals++;
    return removed;
  }

  #isOver(share: number): boolean {
    const { groups, totalChars } = this.limits;
    return this.#errors.size + this.#others.size > groups * share || this.#chars > totalChars * share;
  }

  /** A tenth goes at once, so that readers seldom have to start over. */
  #makeRoom(): void {
    this.#removals++;
    // A flood of errors must not silence everything else.
    const order =
      this.#errors.size > this.limits.groups / 2
        ? [this.#errors, this.#others]
        : [this.#others, this.#errors];
    for (const groups of order) {
      for (const [key, group] of groups) {
        if (!this.#isOver(0.9)) return;
        groups.delete(key);
        this.#chars -= group.text.length;
        this.#dropped += group.count;
      }
    }
  }
}
