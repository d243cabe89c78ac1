import { abortable, deferred, within } from '../../../shared/base/waiting.ts';
import type { CallScope } from '../collector.ts';

/** Chrome says that loading stopped before the page says that it is back from the back-forward cache. */
const RESTORE_GRACE_MS = 3000;

/** Follows the main frame from a moment before something may make it navigate. */
export class LoadWatcher {
  /** The page asked to navigate, or the browser began to. */
  started = false;
  committed = false;
  /** The last address that was asked for, after redirects. */
  url?: string;
  status?: number;
  redirects = 0;
  /** Why the document could not be fetched. */
  failure?: string;
  /** Restored from the back-forward cache, or moved within the document: nothing was loaded. */
  instant = false;
  readonly #done = deferred();
  readonly #subscriptions: (() => void)[];

  constructor(private readonly scope: CallScope) {
    const { tab } = scope;
    const isMain = (frameId?: string): boolean => frameId === tab.mainFrameId;
    let requestId: string | undefined;
    let loading = false;
    this.#subscriptions = [
      tab.on('Page.frameRequestedNavigation', ({ frameId, disposition }) => {
        if (isMain(frameId) && disposition === 'currentTab') this.started = true;
      }),
      tab.on('Page.frameStartedLoading', ({ frameId }) => {
        if (isMain(frameId)) loading = true;
      }),
      tab.on('Network.requestWillBeSent', (event) => {
        if (event.type !== 'Document' || !isMain(event.frameId)) return;
        this.started = true;
        loading = true;
        requestId = event.requestId;
        this.url = event.request.url;
        if (event.redirectResponse) this.redirects++;
      }),
      tab.on('Network.responseReceived', (event) => {
        if (event.requestId === requestId) this.status = event.response.status;
      }),
      tab.on('Network.loadingFailed', (event) => {
        if (event.requestId === requestId && !event.canceled) this.failure = event.errorText;
      }),
      tab.on('Page.frameNavigated', ({ frame, type }) => {
        if (frame.parentId) return;
        this.committed = true;
        this.instant = type === 'BackForwardCacheRestore';
        if (this.instant) this.#done.resolve();
      }),
      tab.on('Page.navigatedWithinDocument', ({ frameId }) => {
        // A router's replaceState while a new document is on its way is not the end of that navigation.
        if (!isMain(frameId) || this.committed || requestId) return;
        this.instant = true;
        this.#done.resolve();
      }),
      tab.on('Page.loadEventFired', () => this.committed && this.#done.resolve()),
      // A download, a 204 or window.stop() ends a navigation with no load event.
      tab.on('Page.frameStoppedLoading', ({ frameId }) => {
        if (!isMain(frameId)) return;
        if (this.committed || requestId) this.#done.resolve();
        else if (loading) setTimeout(() => requestId ?? this.#done.resolve(), RESTORE_GRACE_MS);
      }),
    ];
  }

  /** False if the time ran out first. */
  finished(timeoutMs: number): Promise<boolean> {
    return abortable(
      within(
        timeoutMs,
        this.#done.promise.then(() => true),
        () => false,
      ),
      this.scope.signal,
    );
  }

  stop(): void {
    for (const unsubscribe of this.#subscriptions) unsubscribe();
  }
}
