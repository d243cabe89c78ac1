import { z } from 'zod';
import type { Blame } from '../../analysis/leak/blame.ts';
import type { ProjectFiles } from '../../model/source-maps/project-files.ts';

const manifest = z.object({ version: z.string().max(40) });

/** Gives the package that holds a leak its version, in place, if the file that holds it is in this project. */
export async function addVersion(files: ProjectFiles, { owner, keeper }: Blame): Promise<void> {
  if (!owner?.name || owner.version || !keeper) return;
  const folder = `node_modules/${owner.name}/`;
  try {
    const path = (await files.locate(keeper.url))?.replaceAll('\\', '/');
    if (!path?.includes(folder)) return;
    const file = await files.readBytes(`${path.slice(0, path.lastIndexOf(folder))}${folder}package.json`);
    owner.version = manifest.parse(JSON.parse(new TextDecoder().decode(file))).version;
  } catch {
    // The name alone will do.
  }
}
