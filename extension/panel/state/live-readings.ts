import browser from 'webextension-polyfill';
import type { Vitals } from '../../../shared/audits/vitals.ts';
import { type PenError, toPenError } from '../../../shared/pen-error.ts';
import { sleep } from '../../../shared/waiting.ts';
import type { InspectedPage } from './inspected-page.ts';
import type { ServiceWorkerLink } from './service-worker-link.ts';
import { Store } from './store.ts';

export const READ_EVERY_MS = 1000;
export const HISTORY_MS = 120_000;
const SETTING = 'panelLive';

export interface Sample {
  atMs: number;
  heapBytes: number;
  domNodes: number;
}

export interface Readings {
  on: boolean;
  /** Something is measuring the page, and a reading would be measured with it. */
  waiting?: boolean;
  vitals?: Vitals;
  samples: Sample[];
  failure?: PenError;
}

/** The overview's live figures. Nothing is read while the panel is hidden or a recording runs. */
export class LiveReadings extends Store<Readings> {
  #shown = true;

  constructor(
    private readonly page: InspectedPage,
    private readonly link: ServiceWorkerLink,
    private readonly panelIsBusy: () => boolean,
  ) {
    super({ on: false, samples: [] });
    new BroadcastChannel(`panel-shown:${page.tabId}`).onmessage = ({ data }) => {
      this.#shown = data === true;
    };
    void this.#keepReading();
  }

  turn(on: boolean): Promise<void> {
    this.patch({ on, failure: undefined });
    return browser.storage.local.set({ [SETTING]: on });
  }

  async #keepReading(): Promise<never> {
    this.patch({ on: (await browser.storage.local.get(SETTING))[SETTING] !== false });
    for (;;) {
      const dismissed = Boolean(this.link.control.value?.dismissedTabs.length);
      if (this.value.on && this.#shown && !document.hidden && !dismissed) {
        await this.#read().catch((error) => this.patch({ failure: toPenError(error), vitals: undefined }));
      }
      await sleep(READ_EVERY_MS);
    }
  }

  async #read(): Promise<void> {
    const { locks } = await (await this.link.api()).describe();
    const feed = this.link.control.value?.feed ?? [];
    const agentAtWork = feed.some((call) => call.tabId === this.page.tabId && !call.outcome);
    if (locks.length > 0 || agentAtWork || this.panelIsBusy()) return this.patch({ waiting: true });
    const [vitals, counters] = await this.page.use('live readings', ({ collect }) =>
      Promise.all([collect.readVitals(), collect.counters()]),
    );
    const atMs = Date.now();
    const kept = this.value.samples.filter((sample) => sample.atMs > atMs - HISTORY_MS);
    const samples = [...kept, { atMs, heapBytes: counters.heapUsedBytes, domNodes: counters.nodes }];
    this.patch({ vitals, samples, waiting: false, failure: undefined });
  }
}
