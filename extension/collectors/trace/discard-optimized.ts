import { PEN_SCRIPT_URL } from '../../../shared/base/identity.ts';
import type { Tab, TabSession } from '../../worker/tab.ts';
import { withDebugger } from '../sources/debugger-lease.ts';

/**
 * V8's profiler cannot name code that was optimised in the middle of a loop before the profile began. Such a
 * function is missing from every sample and its caller gets the blame, and it is the hottest functions that
 * are optimised so. A breakpoint on a built-in makes V8 drop all optimised code; what it compiles next is named.
 */
export async function discardOptimizedCode(tab: Tab): Promise<void> {
  await Promise.allSettled(
    tab.sessions().map((session) => withDebugger(tab, session, () => breakOnce(session))),
  );
}

async function breakOnce(session: TabSession): Promise<void> {
  const { result } = await session.send('Runtime.evaluate', {
    expression: `''.italics\n//# sourceURL=${PEN_SCRIPT_URL}`,
    silent: true,
  });
  const { objectId } = result;
  if (!objectId) return;
  try {
    const { breakpointId } = await session.send('Debugger.setBreakpointOnFunctionCall', {
      objectId,
      condition: 'false',
    });
    await session.send('Debugger.removeBreakpoint', { breakpointId });
  } finally {
    await session.send('Runtime.releaseObject', { objectId });
  }
}
