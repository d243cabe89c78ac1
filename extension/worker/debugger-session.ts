import type { CdpCommands, CdpEvents, Unsubscribe } from '../../shared/protocol/cdp.ts';
import { Listeners } from '../../shared/protocol/listeners.ts';
import type { TabSession } from './tab.ts';

/** `chrome.debugger` gives a protocol error as JSON in the message. */
function plainError(method: string, error: unknown): Error {
  const text = error instanceof Error ? error.message : String(error);
  return new Error(`${method}: ${text.startsWith('{') ? JSON.parse(text).message : text}`);
}

/** One protocol session on `chrome.debugger`, typed. */
export class DebuggerSession implements TabSession {
  readonly #listeners = new Map<string, Listeners<never>>();

  constructor(
    readonly tabId: number,
    readonly kind: TabSession['kind'],
    readonly sessionId: string,
    readonly targetId: string,
    public url: string,
  ) {}

  protected debuggee(): chrome.debugger.DebuggerSession {
    return { tabId: this.tabId, sessionId: this.sessionId || undefined };
  }

  async send<Method extends keyof CdpCommands>(
    method: Method,
    ...[params]: CdpCommands[Method]['paramsType']
  ): Promise<CdpCommands[Method]['returnType']> {
    try {
      return (await chrome.debugger.sendCommand(this.debuggee(), method, { ...params })) as never;
    } catch (error) {
      throw plainError(method, error);
    }
  }

  on<Event extends keyof CdpEvents>(
    event: Event,
    listener: (params: CdpEvents[Event][0]) => void,
  ): Unsubscribe {
    const listeners = this.#listeners.get(event) ?? new Listeners<never>();
    this.#listeners.set(event, listeners);
    return listeners.add(listener);
  }

  emit(event: string, params: unknown): void {
    this.#listeners.get(event)?.emit(params as never);
  }
}
