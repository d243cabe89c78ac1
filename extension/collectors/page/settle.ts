import { poll } from '../../../shared/base/waiting.ts';
import type { CallScope } from '../collector.ts';
import { NETWORK } from '../network/state.ts';

export async function settle(
  { tab, signal }: CallScope,
  { quietMs, timeoutMs }: { quietMs: number; timeoutMs: number },
): Promise<{ settled: boolean }> {
  const { log } = tab.state.get(NETWORK);
  let cursor = log.cursor;
  let quietSince = Date.now();
  const isQuiet = (): boolean => {
    if (log.cursor !== cursor || log.current().some(({ request }) => request.state === 'pending'))
      quietSince = Date.now();
    cursor = log.cursor;
    return Date.now() - quietSince >= quietMs;
  };
  return { settled: (await poll(isQuiet, { timeoutMs, everyMs: 25, signal })) ?? false };
}
