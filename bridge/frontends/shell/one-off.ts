import { constants } from 'node:os';
import { messageOf } from '../../../shared/base/pen-error.ts';
import { within } from '../../../shared/base/waiting.ts';
import { sendConsoleToStderr } from '../../base/log.ts';
import type { Options } from '../../base/options.ts';
import type { Reply } from '../../pipeline/session.ts';
import { createRuntime } from '../../runtime/runtime.ts';
import { progressLine } from './progress-line.ts';

export type CallTool = (
  tool: string,
  args: unknown,
  options?: { charts?: boolean; cleanup?: boolean },
) => Promise<Reply>;

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const SHUTDOWN_MS = 8000;

/**
 * Runs one command's calls, then ends whatever they started. A signal cancels them, all but those marked
 * `cleanup`, and ends the process once the tab is restored and a launched browser is gone; a second, at once.
 */
export async function runOneOff(
  name: string,
  options: Options,
  work: (call: CallTool) => Promise<Reply>,
): Promise<Reply> {
  sendConsoleToStderr();
  const runtime = createRuntime({ ...options, readAnyFile: true, lacksDisplay: false });
  const session = runtime.createSession({ name });
  const progress = progressLine();
  const interrupt = new AbortController();
  let exitCode: number | undefined;
  for (const signal of SIGNALS) {
    process.on(signal, () => {
      if (exitCode) process.exit(exitCode);
      exitCode = 128 + constants.signals[signal];
      progress.show('Cleaning up');
      interrupt.abort();
    });
  }
  // What a cancelled call left running may still fail, and must not cut the cleanup short.
  process.on('unhandledRejection', (reason) => runtime.log.debug(`unhandled: ${messageOf(reason)}`));
  progress.show('Starting');
  try {
    return await work((tool, args, { charts, cleanup } = {}) =>
      session.call(tool, args, {
        charts,
        onProgress: progress.show,
        signal: cleanup ? undefined : interrupt.signal,
      }),
    );
  } finally {
    await within(SHUTDOWN_MS, runtime.close(), () => {});
    progress.clear();
    if (exitCode) process.exit(exitCode);
  }
}
