import type { Remote } from '../../shared/protocol/collectors.ts';
import type { ClientApi } from '../../shared/protocol/extension-api.ts';
import type { Call } from './call.ts';

/** An agent behind the host, or one of the extension's own pages. */
export class Client {
  readonly id = crypto.randomUUID();
  readonly connectedAt = Date.now();
  readonly calls = new Map<string, Call>();
  /** By what they undo. */
  readonly undoOnLeave = new Map<string, () => unknown>();
  /** The tabs it has worked on, and the last of them. */
  readonly usedTabs = new Set<number>();
  currentTab?: number;
  name: string;

  constructor(
    readonly isAgent: boolean,
    readonly remote: () => Remote<ClientApi>,
  ) {
    this.name = isAgent ? 'an agent' : 'the PEN panel';
  }
}
