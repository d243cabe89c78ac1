import { DebuggerSession } from './debugger-session.ts';

/** Auto-attach on a page does not reach a shared worker, so it is debugged as a target of its own. */
export class SharedWorkerSession extends DebuggerSession {
  /** Undefined if the worker is gone, or is being recorded for another tab. */
  static async attach(
    tabId: number,
    targetId: string,
    url: string,
  ): Promise<SharedWorkerSession | undefined> {
    try {
      await chrome.debugger.attach({ targetId }, '1.3');
    } catch {
      return undefined;
    }
    const session = new SharedWorkerSession(tabId, 'worker', targetId, targetId, url);
    chrome.debugger.onEvent.addListener(session.#onEvent);
    return session;
  }

  readonly #onEvent = ({ targetId }: chrome.debugger.Debuggee, event: string, params?: object): void => {
    if (targetId === this.targetId) this.emit(event, params ?? {});
  };

  protected override debuggee(): chrome.debugger.DebuggerSession {
    return { targetId: this.targetId };
  }

  async detach(): Promise<void> {
    chrome.debugger.onEvent.removeListener(this.#onEvent);
    await chrome.debugger.detach(this.debuggee()).catch(() => {});
  }
}
