import { proxy, transfer, wrap } from 'comlink';
import { PenError } from '../../../shared/base/pen-error.ts';
import { abortable } from '../../../shared/base/waiting.ts';
import type { Remote } from '../../../shared/protocol/collectors.ts';
import { DeepLink } from '../state/deep-link.ts';
import type { ServiceWorkerLink } from '../state/service-worker-link.ts';
import type { CallPort } from './call-port.ts';
import { storedDocuments } from './documents.ts';
import { TabCall } from './tab-call.ts';
import type { ToolResult, ToolRunner } from './tool-runner.ts';

export interface RunHooks {
  signal?: AbortSignal;
  progress?(message: string, fraction?: number): void;
  drive?(): Promise<void>;
  withoutDeepLink?: boolean;
}

/** The page's side of the tools worker. */
export class Tools {
  readonly runner: Remote<ToolRunner>;
  readonly deepLink = new DeepLink({
    inspectedTab: async () => {
      const { api, info } = await this.link.connect();
      return { targetId: await api.targetOfTab(this.tabId), product: info.product };
    },
    useBridge: (port) => this.runner.useBridge(transfer(port, [port])),
    isBusy: () => this.busy,
  });
  readonly #running = new Set<TabCall>();
  readonly #broken = new AbortController();

  constructor(
    private readonly link: ServiceWorkerLink,
    private readonly tabId: number,
    /** Awaited after every call, which may have left a capture or changed the tab. */
    private readonly afterCall: () => Promise<void>,
  ) {
    const worker = new Worker(new URL('./tools.worker.ts', import.meta.url), { type: 'module' });
    worker.addEventListener('error', (event) => {
      // An ErrorEvent is an exception in a worker that lives on; a bare Event means that it never started.
      if (event instanceof ErrorEvent) return;
      const why = 'The extension was updated or removed while this panel was open.';
      this.#broken.abort(new PenError("PEN's tools did not load.", why, 'Close DevTools and open it again.'));
    });
    // Comlink's types ask for a proxy marker on arguments that are passed by reference.
    this.runner = wrap(worker) as Remote<ToolRunner>;
  }

  get busy(): boolean {
    return this.#running.size > 0;
  }

  async run(tool: string, args: Record<string, unknown>, hooks: RunHooks = {}): Promise<ToolResult> {
    const call = new TabCall(this.link, this.tabId, tool, [this.#broken.signal, hooks.signal ?? []].flat());
    const port: Remote<CallPort> = {
      ...storedDocuments,
      openPage: () => call.page().then(({ info, browser }) => ({ info, browser })),
      collect: async (name, request) => Reflect.get((await call.page()).collect, name)(request),
      lock: async (name) => (await call.open()).lock(name),
      keepLock: async () => (await call.open()).keepLock(),
      checkAccess: async (url) => (await call.open()).checkAccess(url),
      progress: async (message, fraction) => hooks.progress?.(message, fraction),
      drive: async () => hooks.drive?.(),
      hasDeepLink: async (mayAsk) =>
        !hooks.withoutDeepLink && (mayAsk ? this.deepLink.offer() : this.deepLink.value.state === 'open'),
    };
    const job = { id: call.id, tool, args, driven: hooks.drive !== undefined };
    this.#running.add(call);
    try {
      return await abortable(this.runner.run(job, proxy(port)), call.signal);
    } finally {
      void this.runner.cancel(call.id);
      await call.end();
      this.#running.delete(call);
      if (!call.signal.aborted) await this.afterCall();
    }
  }
}
