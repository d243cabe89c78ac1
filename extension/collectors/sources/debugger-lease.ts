import type { Protocol } from 'devtools-protocol';
import { messageOf } from '../../../shared/base/pen-error.ts';
import type { Slot } from '../../../shared/base/slots.ts';
import { within } from '../../../shared/base/waiting.ts';
import { SCRIPTS_PROHIBITED } from '../../../shared/model/page/no-scripts.ts';
import type { Tab, TabSession } from '../../worker/tab.ts';

/** A thread that is stuck in a loop, or behind a dialog, never answers. */
export const THREAD_TIMEOUT_MS = 5000;

export type ParsedScript = Protocol.Debugger.ScriptParsedEvent;

interface Lease {
  users: number;
  /** Every script of the thread, complete once `ready` has resolved. */
  scripts: ParsedScript[];
  ready: Promise<unknown>;
  end(): void;
}

const LEASES: Slot<Map<string, Lease>> = { create: () => new Map() };

const HOLDS: Slot<Set<object>> = { create: () => new Set() };

function endUnused(tab: Tab): void {
  if (tab.state.get(HOLDS).size > 0) return;
  const leases = tab.state.get(LEASES);
  for (const [sessionId, lease] of leases) {
    if (lease.users > 0) continue;
    leases.delete(sessionId);
    lease.end();
  }
}

/** Keeps a debugger that has been turned on from being turned off. Gives the function that lets go. */
export function holdDebugger(tab: Tab): () => void {
  const holds = tab.state.get(HOLDS);
  const release = (): void => {
    holds.delete(release);
    endUnused(tab);
  };
  holds.add(release);
  return release;
}

function begin(session: TabSession): Lease {
  const scripts: ParsedScript[] = [];
  const unsubscribe = session.on('Debugger.scriptParsed', (script) => scripts.push(script));
  // Sent first, so that there is no moment in which a `debugger;` statement would pause the page.
  const skipping = session.send('Debugger.setSkipAllPauses', { skip: true });
  const enabled = session.send('Debugger.enable', { maxScriptsCacheSize: 0 });
  // A held lease may outlast its document, whose scripts go with it.
  const stopClearing = session.on('Runtime.executionContextsCleared', () => scripts.splice(0));
  const end = (): void => {
    unsubscribe();
    stopClearing();
    session.send('Debugger.disable').catch(() => {});
  };
  return { users: 0, scripts, ready: Promise.all([skipping, enabled]), end };
}

/**
 * Runs `work` with the Debugger domain on. While on, it turns off V8's compilation cache and keeps scripts
 * alive, so the last user turns it off again. Gives undefined if the thread is busy or gone.
 */
export async function withDebugger<Result>(
  tab: Tab,
  session: TabSession,
  work: (scripts: ParsedScript[]) => Result | Promise<Result>,
): Promise<Result | undefined> {
  const leases = tab.state.get(LEASES);
  const lease = leases.get(session.sessionId) ?? begin(session);
  leases.set(session.sessionId, lease);
  lease.users++;
  try {
    const on = lease.ready.then(
      () => true,
      // A document that forbids scripts has answered: it has none.
      (error) => SCRIPTS_PROHIBITED.test(messageOf(error)),
    );
    // A thread that has begun to answer is not stuck: a dev server's inline maps make tens of megabytes to send.
    const isOn =
      (await within(THREAD_TIMEOUT_MS, on, () => false)) ||
      (lease.scripts.length > 0 && (await within(4 * THREAD_TIMEOUT_MS, on, () => false)));
    return isOn ? await work(lease.scripts) : undefined;
  } finally {
    lease.users--;
    endUnused(tab);
  }
}
