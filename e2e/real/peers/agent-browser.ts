import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { findTestBrowser } from '../../harness/browser-path.ts';
import { cachedPackages } from '../../harness/cached-packages.ts';
import { type Case, SETTLE_MS, type Step } from '../case.ts';

export const AGENT_BROWSER = 'agent-browser@0.27.0';

async function run(...args: string[]): Promise<string> {
  const program = join(cachedPackages(AGENT_BROWSER), 'agent-browser/bin/agent-browser.js');
  const sandbox = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  const env = {
    ...process.env,
    AGENT_BROWSER_SESSION: `pen-${process.pid}`,
    AGENT_BROWSER_EXECUTABLE_PATH: findTestBrowser(),
    AGENT_BROWSER_ARGS: ['--disable-background-networking', ...sandbox].join(),
    AGENT_BROWSER_ENABLE: 'react-devtools',
    // Its daemon would outlive a run that is killed.
    AGENT_BROWSER_IDLE_TIMEOUT_MS: '30000',
  };
  return (await promisify(execFile)(process.execPath, [program, ...args], { env, timeout: 90_000 })).stdout;
}

function commandFor({ action, selector, text = '', ms }: Step): string[] {
  if (action === 'scroll') return ['scroll', text];
  return [action, selector ?? String(ms), ...(action === 'type' ? [text] : [])];
}

/** Its render profile of a case's steps, in a browser that it has launched with React's hook. */
export async function profileRenders(origin: string, { path, ready, steps = [] }: Case): Promise<string> {
  await run('open', origin + path);
  await run('wait', ready);
  await run('wait', String(SETTLE_MS));
  await run('react', 'renders', 'start');
  for (const step of steps) await run(...commandFor(step));
  await run('wait', String(SETTLE_MS));
  // Without --json this version prints only that it is done.
  const { data } = JSON.parse(await run('react', 'renders', 'stop', '--json'));
  return typeof data?.report === 'string' ? data.report : JSON.stringify(data);
}

export const closeAgentBrowser = (): Promise<unknown> => run('close').catch(() => {});
