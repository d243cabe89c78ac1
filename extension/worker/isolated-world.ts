import { PEN_SCRIPT_URL, PEN_WORLD } from '../../shared/base/identity.ts';
import type { CdpSession } from '../../shared/protocol/cdp.ts';

/**
 * Runs in the isolated world, whose globals the page cannot see. Where scripts are forbidden, by a sandbox or
 * a setting, `setTimeout` never calls back in any world. Scheduled tasks still run, so they stand in for it.
 */
function keepTimersRunning(): void {
  if (Reflect.has(globalThis, 'penTimers')) return;
  const { setTimeout: start, clearTimeout: clear } = window;
  const pending = new Set<number>();
  let lastId = 0;
  Object.assign(globalThis, {
    penTimers: pending,
    setTimeout(callback: (...args: unknown[]) => void, delay = 0, ...args: unknown[]): number {
      if (!matchMedia('(scripting: none)').matches) return start(callback, delay, ...args);
      const id = --lastId;
      pending.add(id);
      void scheduler.postTask(() => pending.delete(id) && callback(...args), { delay });
      return id;
    },
    clearTimeout: (id: number) => pending.delete(id) || clear(id),
  });
}

/** The execution context of PEN's world in a frame's current document. */
export async function openIsolatedWorld(session: CdpSession, frameId: string): Promise<number> {
  const { executionContextId } = await session.send('Page.createIsolatedWorld', {
    frameId,
    worldName: PEN_WORLD,
  });
  const functionDeclaration = `${keepTimersRunning}\n//# sourceURL=${PEN_SCRIPT_URL}\n`;
  // Commands keep their order, so nothing needs to wait for this one.
  session.send('Runtime.callFunctionOn', { functionDeclaration, executionContextId }).catch(() => {});
  return executionContextId;
}
