import { StdioServerTransport } from '@modelcontextprotocol/sdk/server/stdio.js';
import { messageOf } from '../../../shared/base/pen-error.ts';
import { deferred, within } from '../../../shared/base/waiting.ts';
import { sendConsoleToStderr } from '../../base/log.ts';
import type { Options } from '../../base/options.ts';
import { createRuntime, type Runtime } from '../../runtime/runtime.ts';
import { createMcpServer } from './server.ts';
import type { ServeSettings } from './settings.ts';

const SHUTDOWN_MS = 8000;

async function serveStdio(runtime: Runtime, { resources }: ServeSettings, stop: () => void): Promise<void> {
  const transport = new StdioServerTransport();
  transport.onclose = stop;
  process.stdin.once('end', stop).once('close', stop);
  // The client went away while a reply was being written.
  process.stdout.on('error', stop);
  await createMcpServer(runtime, { resources }).connect(transport);
}

/** Runs until the client leaves or a signal comes, then ends the process. */
export async function serve(options: Options, settings: ServeSettings): Promise<never> {
  sendConsoleToStderr();
  const runtime = createRuntime(options);
  const stopped = deferred();
  const stop = (): void => stopped.resolve();
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, stop);
  process.stderr.on('error', () => {});
  // Work that a cancelled call left behind may still fail. That must not end every other call.
  process.on('unhandledRejection', (reason) => runtime.log.warn(`unhandled: ${messageOf(reason)}`));

  if (settings.transport === 'stdio') await serveStdio(runtime, settings, stop);
  else await (await import('./http/listen.ts')).serveHttp(runtime, settings);
  await stopped.promise;
  await within(SHUTDOWN_MS, runtime.close(), () =>
    runtime.log.warn('gave up waiting for the browser to close'),
  );
  process.exit(0);
}
