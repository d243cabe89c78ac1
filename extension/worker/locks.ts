import { PenError } from '../../shared/base/pen-error.ts';
import type { BrowserInfo, LockName } from '../../shared/protocol/extension-api.ts';

export interface LockOwner {
  tool: string;
  client: { name: string };
}

interface Holding {
  owner: LockOwner;
  since: number;
  /** Its call has ended, and a later call of the same tool and client will finish the work. */
  kept: boolean;
}

const WORK: Record<LockName, string> = { heap: 'Heap work', tracing: 'A recording' };

/** One holder for each kind of work, across all clients of this browser. */
export class Locks {
  readonly #held = new Map<LockName, Holding>();

  constructor(private readonly now: () => number = Date.now) {}

  take(name: LockName, owner: LockOwner): void {
    const holding = this.#held.get(name);
    if (!holding) return void this.#held.set(name, { owner, since: this.now(), kept: false });
    if (holding.owner === owner) return;
    const mine = holding.owner.client === owner.client;
    if (holding.kept && mine && holding.owner.tool === owner.tool)
      return void Object.assign(holding, { owner, kept: false });
    throw new PenError(
      `${WORK[name]} is already under way.`,
      `The ${name} lock is held by ${this.#describe(holding)}; two at once would distort each other.`,
      holding.kept && mine
        ? `Call ${holding.owner.tool} with action "stop" first.`
        : 'Wait for it to finish, then call again.',
    );
  }

  release(owner: LockOwner, keep = false): void {
    for (const [name, holding] of this.#held) {
      if (holding.owner !== owner) continue;
      if (keep) holding.kept = true;
      else this.#held.delete(name);
    }
  }

  holds(owner: LockOwner): boolean {
    return [...this.#held.values()].some((holding) => holding.owner === owner);
  }

  list(): BrowserInfo['locks'] {
    return [...this.#held].map(([name, holding]) => ({ name, holder: this.#describe(holding) }));
  }

  #describe({ owner, since }: Holding): string {
    return `${owner.tool} (${owner.client.name}, for ${Math.round((this.now() - since) / 1000)} s)`;
  }
}
