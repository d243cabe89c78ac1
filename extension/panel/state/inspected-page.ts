import browser from 'webextension-polyfill';
import { PenError } from '../../../shared/base/pen-error.ts';
import { deferred } from '../../../shared/base/waiting.ts';
import type { PageInfo } from '../../../shared/protocol/extension-api.ts';
import type { ElementRef } from '../../../shared/report/element.ts';
import { type CodeLocation, formatLocation } from '../../../shared/report/location.ts';
import type { Page } from '../../../shared/tools/context.ts';
import { TabCall } from '../runtime/tab-call.ts';
import type { ServiceWorkerLink } from './service-worker-link.ts';
import { Store } from './store.ts';

/** Runs in the page. See `elementPath` for the steps. */
function follow(path: number[]): Node | undefined {
  let node: ParentNode | null | undefined = document;
  for (const step of path)
    node = step < 0 && node instanceof Element ? node.shadowRoot : node?.children[step];
  return node ?? undefined;
}

/** The polyfill lacks `openResource`, whose callback is given a status that the typings leave out. */
function openResource(url: string, line = 1, column = 1): Promise<boolean> {
  return new Promise((resolve) => {
    chrome.devtools.panels.openResource(url, line - 1, column - 1, (status?: { isError?: boolean }) =>
      resolve(!status?.isError),
    );
  });
}

/** The tab that DevTools is open on, and the ways from a report back into it. */
export class InspectedPage {
  readonly tabId = browser.devtools.inspectedWindow.tabId;
  readonly info = new Store<PageInfo | undefined>(undefined);
  #highlights = Promise.resolve();

  constructor(private readonly link: ServiceWorkerLink) {
    // An agent's call may have changed the throttling.
    link.control.subscribe(() => void this.refresh());
    browser.devtools.network.onNavigated.addListener(() => void this.refresh());
  }

  /** Does not attach. Keeps what it knew if the service worker is away. */
  async refresh(): Promise<void> {
    const list = await this.link
      .api()
      .then((api) => api.listPages())
      .catch(() => undefined);
    const info = list?.pages.find((page) => page.tabId === this.tabId);
    if (list && JSON.stringify(info) !== JSON.stringify(this.info.value)) this.info.set(info);
  }

  /** One short call on the tab. */
  async use<T>(purpose: string, work: (page: Page) => Promise<T>): Promise<T> {
    const call = new TabCall(this.link, this.tabId, purpose);
    try {
      return await work(await call.page());
    } finally {
      await call.end();
    }
  }

  /** DevTools follows the source map itself from a generated position, under its own name for the file. */
  async openSource(location: CodeLocation): Promise<void> {
    const { url, line, column } = location.generated ?? location;
    if (await openResource(url, line, column)) return;
    throw new PenError(
      `Sources does not have ${formatLocation(location)}.`,
      'The inspected page has not loaded that script.',
      'Open the page that this report is about, then click again.',
    );
  }

  /** Outlines the element until the returned function is called. An element that is gone gets no outline. */
  highlight(element: ElementRef): () => void {
    const released = deferred();
    let wanted = true;
    const show = async ({ collect }: Page): Promise<void> => {
      await collect.highlightElement(element);
      await released.promise;
    };
    // One after another, or the end of one highlight would wipe the next.
    this.#highlights = this.#highlights
      .then(() => (wanted ? this.use('highlight', show) : undefined))
      .catch(() => {});
    return () => {
      wanted = false;
      released.resolve();
    };
  }

  async reveal(element: ElementRef): Promise<void> {
    const path = await this.use('reveal', ({ collect }) => collect.elementPath(element));
    if (!path) {
      const why = 'It was removed, is inside a frame, or the page has been loaded again.';
      throw new PenError(`${element.label} is not in the page.`, why, 'Record again to find it.');
    }
    await browser.devtools.inspectedWindow.eval(`void inspect((${follow})(${JSON.stringify(path)}))`);
  }
}
