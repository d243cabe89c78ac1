import { join } from 'node:path';
import { z } from 'zod';
import { messageOf, PenError } from '../../../shared/base/pen-error.ts';
import { readIfThere } from './change.ts';

const recordSchema = z.object({
  version: z.literal(1),
  node: z.string(),
  hosts: z.array(
    z.object({
      browser: z.string(),
      manifest: z.string(),
      script: z.string(),
      registryKey: z.string().optional(),
    }),
  ),
  clients: z.array(
    z.object({
      name: z.string(),
      file: z.string(),
      format: z.enum(['json', 'toml']),
      serversKey: z.string(),
      /** There was no such file before. */
      created: z.boolean(),
    }),
  ),
});

/** What `pen init` has set up, for `pen doctor` to check and `pen uninstall` to undo. */
export type InstallRecord = z.infer<typeof recordSchema>;

export const recordFile = (home: string): string => join(home, 'install.json');

export function readRecord(home: string): InstallRecord | undefined {
  const text = readIfThere(recordFile(home));
  try {
    return text === undefined ? undefined : recordSchema.parse(JSON.parse(text));
  } catch (error) {
    throw new PenError(
      `Cannot read ${recordFile(home)}.`,
      `It is damaged, or from a newer release: ${messageOf(error).slice(0, 200)}`,
      'Use the newest PEN, or delete that file and run `pen init` again.',
    );
  }
}
