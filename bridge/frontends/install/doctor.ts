import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, rmdirSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import { VERSION } from '../../../shared/base/identity.ts';
import { messageOf, toPenError } from '../../../shared/base/pen-error.ts';
import { findBrowser } from '../../browser/find-browser.ts';
import { hostManifest } from '../../host/registration.ts';
import { appPaths, fingerprint, installedVersion } from './app-copy.ts';
import { readIfThere } from './change.ts';
import { readEntry } from './client-config.ts';
import { type Connected, findConnections } from './connections.ts';
import { installedBrowsers, type Machine, sandboxAdvice, WSL_ADVICE } from './machine.ts';
import { type InstallRecord, readRecord } from './record.ts';

export interface Check {
  link: string;
  /** `warn` does not stop PEN from working. */
  state: 'ok' | 'warn' | 'fail';
  found: string;
  fix?: string;
}

const RUN_INIT = 'Run `pen init`.';
const ok = (link: string, found: string): Check => ({ link, state: 'ok', found });
const warn = (link: string, found: string, fix: string): Check => ({ link, state: 'warn', found, fix });
const fail = (link: string, found: string, fix: string): Check => ({ link, state: 'fail', found, fix });

export function checkNode(version: string): Check {
  const [major, minor] = version.split('.').map(Number);
  return major > 20 || (major === 20 && minor >= 19)
    ? ok('Node', version)
    : fail('Node', version, 'Install Node 20.19 or later.');
}

function checkHome({ home }: Machine): Check {
  try {
    mkdirSync(home, { recursive: true, mode: 0o700 });
    rmdirSync(mkdtempSync(join(home, 'doctor-')));
    return ok('Store', home);
  } catch (error) {
    return fail(
      'Store',
      messageOf(error),
      'Free some space, or set PEN_HOME to a folder that you can write to.',
    );
  }
}

export function checkPlatform(machine: Machine): Check[] {
  const confined = installedBrowsers(machine).filter((browser) => browser.sandbox);
  return [
    ...confined.map((browser) => warn('Browser', `${browser.name} cannot use PEN`, sandboxAdvice(browser))),
    ...(machine.isWsl ? [warn('Browser', 'this is WSL', WSL_ADVICE)] : []),
  ];
}

function checkLaunch(machine: Machine): Check {
  try {
    return ok('Browser to launch', findBrowser(machine.env.PEN_BROWSER || undefined, machine));
  } catch (error) {
    const { what, next } = toPenError(error);
    return warn('Browser to launch', what, next);
  }
}

function checkApp({ home, packageDir }: Machine, record: InstallRecord): Check {
  const { root } = appPaths(home);
  const version = installedVersion(home);
  if (!version) return fail('Install', `${root} is gone`, RUN_INIT);
  if (!existsSync(record.node)) return fail('Install', `its Node, ${record.node}, is gone`, RUN_INIT);
  if (fingerprint(root) === fingerprint(packageDir)) return ok('Install', `${version} in ${root}`);
  return warn(
    'Install',
    `${version} in ${root} is another build than this ${VERSION}`,
    'Run `pen init`, then reload the extension.',
  );
}

/** As a browser or an IDE would: with no PATH to rely on. */
function startBare(command: string, args: string[], { platform, env }: Machine): string | undefined {
  const isBatch = platform === 'win32' && command.endsWith('.bat');
  const bare = platform === 'win32' || !isAbsolute(command) ? env : { PATH: '' };
  const run = spawnSync(isBatch ? `"${command}"` : command, args, {
    env: bare,
    input: '',
    encoding: 'utf8',
    timeout: 20_000,
    shell: isBatch,
  });
  if (run.status === 0) return undefined;
  return run.error?.message ?? /^.*Error.*$/m.exec(run.stderr)?.[0] ?? run.stderr.trim().slice(0, 200);
}

function checkHost(
  machine: Machine,
  { browser, manifest, script, registryKey }: InstallRecord['hosts'][number],
): Check {
  const link = `Host for ${browser}`;
  if (readIfThere(manifest) !== hostManifest(script))
    return fail(link, `${manifest} is missing or changed`, RUN_INIT);
  if (registryKey && machine.registry.read(registryKey) !== manifest)
    return fail(link, `${registryKey} does not name it`, RUN_INIT);
  const failure = startBare(script, [], machine);
  return failure === undefined
    ? ok(link, 'registered, and it starts')
    : fail(link, `it does not start: ${failure}`, RUN_INIT);
}

function checkClient(machine: Machine, client: InstallRecord['clients'][number]): Check {
  try {
    const entry = readEntry(readIfThere(client.file) ?? '', client);
    if (!entry) return warn(client.name, `${client.file} no longer lists PEN`, RUN_INIT);
    const args = Array.isArray(entry.args) ? entry.args.map(String) : [];
    const failure = startBare(
      String(entry.command),
      [...args.slice(0, Math.max(0, args.indexOf('serve'))), '--version'],
      machine,
    );
    return failure === undefined
      ? ok(client.name, client.file)
      : fail(client.name, `its command does not start: ${failure}`, RUN_INIT);
  } catch (error) {
    return fail(
      client.name,
      `${client.file} cannot be read: ${messageOf(error).split('\n')[0]}`,
      'Mend the file.',
    );
  }
}

export function checkConnected({ product, releases, paused, userDataDir }: Connected): Check[] {
  const link = `Extension in ${product}`;
  const skewed = releases.extension.version !== VERSION || releases.host.version !== VERSION;
  const versions = `extension ${releases.extension.version}, host ${releases.host.version}, this command ${VERSION}`;
  const deep = userDataDir && existsSync(join(userDataDir, 'DevToolsActivePort'));
  return [
    skewed
      ? warn(link, versions, 'Run `pen init`, then reload the extension at chrome://extensions.')
      : ok(link, 'connected'),
    ...(paused ? [warn(link, 'agents are paused', 'Press Resume in the PEN toolbar popup.')] : []),
    ok(
      'Deep link',
      deep
        ? 'remote debugging is on'
        : 'optional, and not seen; for heap snapshots and JS coverage, turn on chrome://inspect/#remote-debugging',
    ),
  ];
}

async function checkExtension({ home }: Machine): Promise<Check[]> {
  const { browsers, problems } = await findConnections(home, 'pen doctor');
  const checks = [
    ...browsers.flatMap(checkConnected),
    ...problems.map(({ what, why, next }) => fail('Extension', `${what} ${why}`, next)),
  ];
  if (checks.length > 0) return checks;
  const fix = `Start the browser. If PEN is not in it yet: chrome://extensions, Developer mode, Load unpacked, ${appPaths(home).extension}`;
  return [fail('Extension', 'no browser is connected', fix)];
}

/** Tests each link of the chain, from Node to the extension. */
export async function examine(machine: Machine): Promise<Check[]> {
  const record = readRecord(machine.home);
  const basics = [
    checkNode(process.versions.node),
    checkHome(machine),
    checkLaunch(machine),
    ...checkPlatform(machine),
  ];
  if (!record) {
    return [
      ...basics,
      fail('Install', 'PEN is not set up for your own browser (it can still launch one)', RUN_INIT),
    ];
  }
  return [
    ...basics,
    checkApp(machine, record),
    ...record.hosts.map((host) => checkHost(machine, host)),
    ...(await checkExtension(machine)),
    ...record.clients.map((client) => checkClient(machine, client)),
  ];
}
