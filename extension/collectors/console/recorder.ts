import type { Slot } from '../../../shared/base/slots.ts';
import { coalesce } from '../../../shared/base/waiting.ts';
import { ConsoleBuffer, type ConsoleMessage } from '../../../shared/model/console/console-buffer.ts';
import { fromConsoleCall, fromException, fromLogEntry } from '../../../shared/model/console/messages.ts';
import { Listeners } from '../../../shared/protocol/listeners.ts';
import type { Tab, TabSession } from '../../worker/tab.ts';
import type { Recorder } from '../collector.ts';

/**
 * V8 keeps this many messages for a debugger that attaches later.
 * https://github.com/v8/v8/blob/main/src/inspector/v8-console-message.cc
 */
const REPLAY_LIMIT = 1000;
const RELEASE_DELAY_MS = 1000;

class ConsoleState {
  readonly buffer = new ConsoleBuffer();
  readonly logged = new Listeners<ConsoleMessage>();
  readonly attachedAt = Date.now();
  replayed = 0;

  get mayLackEarly(): boolean {
    return this.replayed >= REPLAY_LIMIT;
  }

  clear(): number {
    this.replayed = 0;
    return this.buffer.clear();
  }
}

export const CONSOLE: Slot<ConsoleState> = { create: () => new ConsoleState() };

/** Every logged object is pinned for the debugger until released, which would grow the page's heap for ever. */
function objectReleaser(session: TabSession): () => void {
  return coalesce(RELEASE_DELAY_MS, () => {
    session.send('Runtime.releaseObjectGroup', { objectGroup: 'console' }).catch(() => {});
  });
}

export async function recordMessagesOf(tab: Tab, session: TabSession): Promise<void> {
  const state = tab.state.get(CONSOLE);
  const { attachedAt } = state;
  const releaseSoon = objectReleaser(session);
  const add = (message: ConsoleMessage | undefined): void => {
    if (!message) return;
    if (session.kind !== 'page') message.context = `${session.kind} ${session.url}`;
    state.buffer.add(message);
    state.logged.emit(message);
  };
  session.on('Runtime.consoleAPICalled', (event) => {
    if (event.timestamp < attachedAt) state.replayed++;
    if (event.args.some((argument) => argument.objectId)) releaseSoon();
    add(fromConsoleCall(event));
  });
  session.on('Runtime.exceptionThrown', ({ exceptionDetails, timestamp }) => {
    if (timestamp < attachedAt) state.replayed++;
    releaseSoon();
    add(fromException(exceptionDetails));
  });
  session.on('Log.entryAdded', ({ entry }) => {
    // A worker's messages also come from its own session.
    if (entry.source !== 'worker') add(fromLogEntry(entry));
  });
  await session.send('Log.enable');
}

export const recordConsole: Recorder = async (tab) => {
  const state = tab.state.get(CONSOLE);
  tab.onNewDocument(() => state.clear());
  await tab.eachSession((session) => recordMessagesOf(tab, session));
};
