import { resolve } from 'node:path';
import { messageOf, PenError } from '../../../shared/base/pen-error.ts';
import { poll } from '../../../shared/base/waiting.ts';
import { ANY_BROWSER_KEYS, type KnownBrowser } from '../../base/browser-catalog.ts';
import { appPaths, installedVersion } from './app-copy.ts';
import { mergedEntry } from './client-config.ts';
import { isInstalled, type McpClient, mcpClients, type Scope } from './clients.ts';
import { findConnections } from './connections.ts';
import { type Dialogue, plainDialogue, wizardDialogue } from './dialogue.ts';
import { examine } from './doctor.ts';
import { installedBrowsers, type Machine, sandboxAdvice, thisMachine, WSL_ADVICE } from './machine.ts';
import { type Plan, planInstall, serverCommand } from './plan.ts';
import { planUninstall } from './uninstall.ts';

export interface SetupFlags {
  yes?: boolean;
  dryRun?: boolean;
}

export interface InitFlags extends SetupFlags {
  client?: string[];
  userDataDir?: string[];
  scope?: Scope;
  wait?: number;
}

const WIZARD_WAIT_SECONDS = 180;

function dialogueFor({ yes, dryRun }: SetupFlags): Dialogue {
  if (process.stdin.isTTY && !yes) return wizardDialogue();
  if (yes || dryRun) return plainDialogue();
  throw new PenError(
    'Nothing was changed.',
    'There is no terminal to ask questions on.',
    'Add --yes to go ahead, or --dry-run to see what would change.',
  );
}

/** Gives true when the plan is in effect. */
async function carryOut(
  { changes, skipped }: Plan,
  dialogue: Dialogue,
  { dryRun }: SetupFlags,
): Promise<boolean> {
  dialogue.say(
    changes.length === 0
      ? 'Nothing to change.'
      : changes.map(({ description }) => `${dryRun ? 'Would: ' : ''}${description}`).join('\n'),
  );
  for (const line of skipped) dialogue.warn(line);
  if (skipped.length > 0) process.exitCode = 1;
  if (dryRun || (changes.length > 0 && !(await dialogue.confirm('Make these changes?')))) return false;
  for (const change of changes) {
    try {
      change.apply();
    } catch (error) {
      throw new PenError(
        `This failed: ${change.description}`,
        messageOf(error),
        'Mend that, then run the command again; it carries on from there.',
      );
    }
  }
  return true;
}

async function chooseBrowsers(
  machine: Machine,
  flags: InitFlags,
  dialogue: Dialogue,
): Promise<KnownBrowser[]> {
  if (flags.userDataDir)
    return flags.userDataDir.map((dir) => ({
      name: 'the given profile',
      executables: [],
      userDataDir: resolve(dir),
      registryKeys: ANY_BROWSER_KEYS,
    }));
  const found = installedBrowsers(machine);
  for (const browser of found.filter(({ sandbox }) => sandbox)) dialogue.warn(sandboxAdvice(browser));
  if (machine.isWsl) dialogue.warn(WSL_ADVICE);
  const usable = found.filter(({ sandbox }) => !sandbox);
  if (usable.length === 0)
    dialogue.warn(
      'No Chrome, Chromium, Edge or Brave was found. Name a profile folder with --user-data-dir.',
    );
  return dialogue.choose('Connect which browsers?', usable, usable);
}

async function chooseClients(machine: Machine, flags: InitFlags, dialogue: Dialogue): Promise<McpClient[]> {
  const all = mcpClients(machine, machine.projectDir);
  if (!flags.client) return dialogue.choose('Add PEN to which MCP clients?', all, all.filter(isInstalled));
  const plain = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, '');
  const names = flags.client.flatMap((list) => list.split(',')).filter((name) => name !== 'none');
  return names.map((name) => {
    const client = all.find((known) => [known.id, known.name].map(plain).includes(plain(name)));
    if (client) return client;
    throw new PenError(
      `There is no client "${name}".`,
      `PEN knows ${all.map(({ id }) => id).join(', ')}.`,
      'Name one of them, or "none" to get an entry to paste.',
    );
  });
}

async function verify(
  machine: Machine,
  dialogue: Dialogue,
  waitSeconds: number | undefined,
  required: boolean,
): Promise<void> {
  const connected = async (): Promise<string | undefined> =>
    (await findConnections(machine.home, 'pen init')).browsers[0]?.product;
  let product = await connected();
  if (!product) {
    const steps = [
      '1. Open chrome://extensions and turn on Developer mode.',
      `2. Press "Load unpacked" and choose ${appPaths(machine.home).extension}`,
    ];
    dialogue.say(['Now add the extension, once for each browser profile:', ...steps].join('\n'));
    if (waitSeconds) dialogue.say('Waiting for it to connect. Ctrl-C is safe.');
    product = await poll(connected, { timeoutMs: (waitSeconds ?? 0) * 1000, everyMs: 300 });
  }
  dialogue.say(
    product ? `Connected to ${product}.` : 'No browser is connected yet. `pen doctor` checks again.',
  );
  if (!product && required) process.exitCode = 1;
}

export async function init(flags: InitFlags): Promise<void> {
  const machine = thisMachine();
  const dialogue = dialogueFor(flags);
  const clients = await chooseClients(machine, flags, dialogue);
  const browsers = await chooseBrowsers(machine, flags, dialogue);
  const plan = planInstall(machine, { browsers, clients, scope: flags.scope });
  const isUpgrade =
    installedVersion(machine.home) !== undefined &&
    plan.changes.some(({ description }) => description.startsWith('Install PEN'));
  if (!(await carryOut(plan, dialogue, flags))) return;
  if (clients.length === 0)
    dialogue.say(
      `For an MCP client's config: ${JSON.stringify({ pen: mergedEntry(undefined, serverCommand(machine)) })}`,
    );
  else if (plan.changes.length > 0) dialogue.say('Restart the MCP client for it to start this PEN.');
  if (isUpgrade) dialogue.say('Reload PEN at chrome://extensions for the browser to use this build.');
  if (browsers.length > 0)
    await verify(
      machine,
      dialogue,
      flags.wait ?? (flags.yes ? undefined : WIZARD_WAIT_SECONDS),
      Boolean(flags.wait),
    );
}

export async function uninstall(flags: SetupFlags): Promise<void> {
  const machine = thisMachine();
  // It removes only what `pen init` can put back, so a script need not confirm.
  const dialogue = dialogueFor({ ...flags, yes: flags.yes || !process.stdin.isTTY });
  const plan = planUninstall(machine);
  if ((await carryOut(plan, dialogue, flags)) && plan.changes.length > 0) {
    dialogue.say(
      `Remove PEN at chrome://extensions to finish. Captures and baselines are still in ${machine.home}.`,
    );
  }
}

const MARKS = { ok: '✓', warn: '⚠', fail: '✗' };

export async function doctor(): Promise<void> {
  const checks = await examine(thisMachine());
  for (const { state, link, found, fix } of checks)
    process.stdout.write(`${MARKS[state]} ${link}: ${found}\n${fix ? `    ${fix}\n` : ''}`);
  if (checks.some(({ state }) => state === 'fail')) process.exitCode = 1;
}
