import type { ControlState } from '../../shared/protocol/extension-api.ts';
import { Listeners } from '../../shared/protocol/listeners.ts';
import { recorders } from '../collectors/index.ts';
import { Access } from './access.ts';
import { Calls } from './calls.ts';
import { Feed } from './feed.ts';
import { Switches } from './switches.ts';
import { TabDetails } from './tab-details.ts';
import { Tabs } from './tabs.ts';

/** The parts of the service worker. */
export class Services {
  readonly switches = new Switches();
  readonly access = new Access(this.switches);
  readonly tabs = new Tabs(this.switches, recorders);
  readonly tabDetails = new TabDetails();
  readonly calls = new Calls();
  readonly feed = new Feed();
  /** Something in `controlState()` may have changed. */
  readonly changed = new Listeners();
  #bridge: ControlState['bridge'] = { state: 'missing' };

  constructor() {
    for (const part of [this.switches, this.calls, this.feed]) part.changed.add(() => this.changed.emit());
  }

  setBridge(bridge: ControlState['bridge']): void {
    this.#bridge = bridge;
    this.changed.emit();
  }

  controlState(): ControlState {
    const agents = [...this.calls.clients].filter((client) => client.isAgent);
    return {
      bridge: this.#bridge,
      launched: this.access.launched,
      paused: this.switches.paused,
      allowedOrigins: this.switches.settings.allowedOrigins,
      dismissedTabs: this.switches.dismissedTabs,
      agents: agents.map(({ id, name, connectedAt }) => ({ id, name, connectedAt })),
      feed: this.feed.entries(),
    };
  }
}
