import { within } from '../../../shared/base/waiting.ts';
import type { Tab } from '../../worker/tab.ts';
import { THREAD_TIMEOUT_MS, withDebugger } from './debugger-lease.ts';
import type { KnownScript } from './script-inventory.ts';

/** The code as the page runs it, or undefined if it is gone. Concurrent reads share one use of the debugger. */
export async function readScriptText(tab: Tab, script?: KnownScript): Promise<string | undefined> {
  const session = script?.session;
  if (!session) return undefined;
  const { scriptId, hash } = script.info;
  return withDebugger(tab, session, async (parsed) => {
    // IDs start again in a new process, so after a navigation this one may name other code.
    if (!parsed.some((other) => other.scriptId === scriptId && other.hash === hash)) return undefined;
    const reading = session.send('Debugger.getScriptSource', { scriptId }).then(
      ({ scriptSource }) => scriptSource,
      () => undefined,
    );
    return within(4 * THREAD_TIMEOUT_MS, reading, () => undefined);
  });
}
