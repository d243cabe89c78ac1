import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf } from '../../../shared/base/pen-error.ts';
import { appPaths } from './app-copy.ts';
import { type Change, readIfThere, replaceFile } from './change.ts';
import { readEntry, SERVER_NAME, writeEntry } from './client-config.ts';
import type { Machine } from './machine.ts';
import { backupOf, type Plan } from './plan.ts';
import { type InstallRecord, readRecord, recordFile } from './record.ts';

function removal(path: string): Change[] {
  if (!existsSync(path)) return [];
  return [
    {
      description: `Remove ${path}`,
      apply: () => rmSync(path, { recursive: true, force: true, maxRetries: 5 }),
    },
  ];
}

/** A file that is as `pen init` left it goes back to exactly what it was; any other loses only PEN's entry. */
function clientChanges(client: InstallRecord['clients'][number]): Change[] {
  const { file } = client;
  const now = readIfThere(file);
  const entry = now === undefined ? undefined : readEntry(now, client);
  if (now === undefined || !entry) return [];
  const cameFrom = (text: string): boolean =>
    !readEntry(text, client) && writeEntry(text, client, entry) === now;
  const backup = readIfThere(backupOf(file));
  if (client.created && cameFrom('')) return [...removal(file), ...removal(backupOf(file))];
  const restored = backup !== undefined && cameFrom(backup);
  const after = restored ? backup : writeEntry(now, client, undefined);
  const edit = {
    description: `Take PEN out of ${client.name}: ${file}`,
    apply: () => replaceFile(file, after),
  };
  return restored ? [edit, ...removal(backupOf(file))] : [edit];
}

/** Undoes `pen init`. Captures, baselines and PEN's browser profile are the user's, and stay. */
export function planUninstall({ home, registry }: Machine): Plan {
  const record = readRecord(home);
  const plan: Plan = { changes: [], skipped: [] };
  for (const client of record?.clients ?? []) {
    try {
      plan.changes.push(...clientChanges(client));
    } catch (error) {
      plan.skipped.push(
        `Left ${client.file} alone: ${messageOf(error).split('\n')[0]}. Remove "${SERVER_NAME}" from it by hand.`,
      );
    }
  }
  for (const { manifest, script, registryKey } of record?.hosts ?? []) {
    if (registryKey && registry.read(registryKey) === manifest) {
      plan.changes.push({
        description: `Remove the host from ${registryKey}`,
        apply: () => registry.remove(registryKey),
      });
    }
    // Another install, with another PEN_HOME, may have taken the manifest over.
    if (!registryKey && readIfThere(manifest)?.includes(JSON.stringify(script)))
      plan.changes.push(...removal(manifest));
  }
  plan.changes.push(...[join(home, 'hosts'), appPaths(home).root, recordFile(home)].flatMap(removal));
  return plan;
}
