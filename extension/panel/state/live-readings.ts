import browser from 'webextension-polyfill';
import { z } from 'zod';
import { type PenError, toPenError } from '../../../shared/base/pen-error.ts';
import { sleep } from '../../../shared/base/waiting.ts';
import type { Vitals } from '../../../shared/model/audits/vitals.ts';
import type { InspectedPage } from './inspected-page.ts';
import type { ServiceWorkerLink } from './service-worker-link.ts';
import { Store } from './store.ts';

export const READ_EVERY_MS = 1000;
export const HISTORY_MS = 120_000;

/** `panel` in chrome.storage.local. */
const panelSettings = z.object({ panel: z.object({ version: z.number(), live: z.boolean() }) });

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
    return browser.storage.local.set({ panel: { version: 1, live: on } });
  }

  async #keepReading(): Promise<never> {
    const stored = panelSettings.safeParse(await browser.storage.local.get('panel'));
    this.patch({ on: stored.data?.panel.live ?? true });
    for (;;) {
      const dismissed = Boolean(this.link.control.value?.dismissedTabs.length);
      if (dismissed) this.patch({ vitals: undefined, samples: [], waiting: false });
      else if (this.value.on && this.#shown && !document.hidden) {
        // A reading that meets a navigation fails, and the next one does not.
        await this.#read()
          .catch(() => sleep(READ_EVERY_MS).then(() => this.#read()))
          .catch((error) => this.patch({ failure: toPenError(error), vitals: undefined }));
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
