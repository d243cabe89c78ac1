import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf } from '../../../shared/base/pen-error.ts';
import type { KnownBrowser } from '../../base/browser-catalog.ts';
import { appChange, appPaths } from './app-copy.ts';
import { type Change, fileChange, readIfThere, replaceFile } from './change.ts';
import { entryToPaste, mergedEntry, readEntry, writeEntry } from './client-config.ts';
import { configFile, type McpClient, type Scope } from './clients.ts';
import { type HostFiles, hostFiles } from './host-files.ts';
import type { Machine } from './machine.ts';
import { type InstallRecord, readRecord, recordFile } from './record.ts';

export interface Choices {
  browsers: KnownBrowser[];
  clients: McpClient[];
  scope?: Scope;
}

export interface Plan {
  changes: Change[];
  /** Files that were left alone, each with what to do by hand. */
  skipped: string[];
}

export const backupOf = (file: string): string => `${file}.pen-backup`;

export function serverCommand({ home, homeDir, node }: Machine): Parameters<typeof mergedEntry>[1] {
  return {
    node,
    cli: appPaths(home).cli,
    env: home === join(homeDir, '.pen') ? undefined : { PEN_HOME: home },
  };
}

function hostChanges({ registry }: Machine, host: HostFiles): Change[] {
  const { registryKey, manifest } = host;
  const unregistered = registryKey !== undefined && registry.read(registryKey) !== manifest;
  return [
    ...fileChange('Write the host script', host.script, host.scriptText, 0o700),
    ...fileChange(`Register the host with ${host.browser}`, manifest, host.manifestText),
    ...(unregistered
      ? [
          {
            description: `Register the host: ${registryKey}`,
            apply: () => registry.write(registryKey, manifest),
          },
        ]
      : []),
  ];
}

/** Throws on a file that cannot be edited safely. */
function clientChanges(machine: Machine, client: McpClient, file: string): Change[] {
  const before = readIfThere(file);
  const entry = mergedEntry(readEntry(before ?? '', client), serverCommand(machine), client.extra);
  const after = writeEntry(before ?? '', client, entry);
  if (after === before) return [];
  const apply = (): void => {
    if (before !== undefined) replaceFile(backupOf(file), before, statSync(file).mode);
    replaceFile(file, after);
  };
  return [
    {
      description: `Add PEN to ${client.name}: ${file}${before === undefined ? '' : ' (with a backup)'}`,
      apply,
    },
  ];
}

/** Later items replace earlier ones with the same key, in place. */
const uniqueBy = <T>(items: T[], key: (item: T) => string): T[] => [
  ...new Map(items.map((item) => [key(item), item])).values(),
];

export function planInstall(machine: Machine, { browsers, clients, scope }: Choices): Plan {
  const earlier = readRecord(machine.home);
  const hosts = hostFiles(browsers, machine);
  const changes = hosts.flatMap((host) => hostChanges(machine, host));
  const skipped: string[] = [];
  const configured: InstallRecord['clients'] = [];
  for (const client of clients) {
    const file = configFile(client, scope);
    const { name, format, serversKey } = client;
    try {
      changes.push(...clientChanges(machine, client, file));
      const created =
        !existsSync(file) ||
        (earlier?.clients.some((known) => known.file === file && known.created) ?? false);
      configured.push({ name, file, format, serversKey, created });
    } catch (error) {
      const entry = entryToPaste(client, mergedEntry(undefined, serverCommand(machine), client.extra));
      const reason = messageOf(error).split('\n')[0];
      skipped.push(
        `Left ${file} alone: ${reason}. Mend it and run \`pen init\` again, or merge this into it:${format === 'toml' ? '\n' : ' '}${entry}`,
      );
    }
  }
  const record: InstallRecord = {
    version: 1,
    node: machine.node,
    hosts: uniqueBy(
      [
        ...(earlier?.hosts ?? []),
        ...hosts.map(({ browser, manifest, script, registryKey }) => ({
          browser,
          manifest,
          script,
          registryKey,
        })),
      ],
      (host) => host.registryKey ?? host.manifest,
    ),
    clients: uniqueBy([...(earlier?.clients ?? []), ...configured], (client) => client.file),
  };
  // The record comes before what it lists, so that a run that fails halfway can still be undone.
  const first = [
    ...appChange(machine.packageDir, machine.home),
    ...fileChange(
      'Record the set-up',
      recordFile(machine.home),
      `${JSON.stringify(record, null, 2)}\n`,
      0o600,
    ),
  ];
  return { changes: uniqueBy([...first, ...changes], (change) => change.description), skipped };
}
