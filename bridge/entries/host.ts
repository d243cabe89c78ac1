import { runHost } from '../host/host.ts';

// Loaded only in a panel's process, so that the relay stays small.
runHost(process.env, async (greeting, userDataDir) =>
  (await import('../frontends/panel/serve.ts')).servePanel(greeting, userDataDir),
);
