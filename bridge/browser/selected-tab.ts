import type { CallStart } from '../../shared/protocol/extension-api.ts';
import { BridgeCall, type Selection } from './bridge-call.ts';
import type { BrowserClient, CallHooks, OpenCall } from './browser-client.ts';
import type { ClientLinks } from './client-links.ts';

/** A client's view of the browsers, with the tab that it has selected. */
export class SelectedTab implements BrowserClient {
  readonly #selection: Selection = {};

  constructor(private readonly links: ClientLinks) {}

  openCall(call: CallStart, hooks: CallHooks): OpenCall {
    return new BridgeCall(this.links, this.#selection, call, hooks);
  }

  selected(): string | undefined {
    return this.#selection.tab?.targetId;
  }

  async survey(): ReturnType<BrowserClient['survey']> {
    const problems: string[] = [];
    const browsers = await Promise.all(
      (await this.links.running()).map(async (link) => {
        const info = await link.api.describe();
        const browser = { ...this.links.describe(link), info };
        return { browser, ...(info.paused ? { pages: [], withheld: 0 } : await link.api.listPages()) };
      }),
    );
    for (const { what, why, next } of this.links.problems) problems.push(`${what} ${why} ${next}`);
    return { browsers, selected: this.selected(), problems };
  }

  close(): Promise<void> {
    return this.links.close();
  }
}
