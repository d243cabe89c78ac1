import type { Page } from '../../../shared/tools/context.ts';
import { ExtensionCall } from '../../../shared/tools/extension-call.ts';
import type { ServiceWorkerLink } from '../state/service-worker-link.ts';

/** One call on the inspected tab. Work on a file never opens it, and so needs no service worker. */
export class TabCall {
  readonly id = crypto.randomUUID();
  /** Aborts when the caller cancels, or the service worker stops the call. */
  readonly signal: AbortSignal;
  readonly #stopped = new AbortController();
  #opened?: Promise<ExtensionCall>;
  #forget?: () => void;

  constructor(
    private readonly link: ServiceWorkerLink,
    private readonly tabId: number,
    private readonly tool: string,
    signals: AbortSignal[] = [],
  ) {
    this.signal = AbortSignal.any([this.#stopped.signal, ...signals]);
  }

  open(): Promise<ExtensionCall> {
    this.#opened ??= this.link.connect().then(async (link) => {
      const targetId = await link.api.targetOfTab(this.tabId);
      link.calls.set(this.id, this.#stopped);
      this.#forget = () => link.calls.delete(this.id);
      const start = { id: this.id, tool: this.tool, args: {} };
      return new ExtensionCall(link, start, this.signal, { pick: 'target', targetId });
    });
    return this.#opened;
  }

  async page(): Promise<Page> {
    return (await this.open()).page();
  }

  /** Undoes what the call changed in the tab. Never rejects. */
  async end(): Promise<void> {
    await this.#opened?.then(
      (call) => call.end(),
      () => {},
    );
    this.#forget?.();
  }
}
