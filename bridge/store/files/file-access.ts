import { realpath, stat } from 'node:fs/promises';
import { isAbsolute, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { messageOf, PenError } from '../../../shared/base/pen-error.ts';
import { clip } from '../../../shared/base/units.ts';
import { errorCode } from '../../base/disk.ts';
import type { Options } from '../../base/options.ts';

export interface PermittedFile {
  /** With symlinks resolved. */
  path: string;
  sizeBytes: number;
  modifiedAt: number;
}

export function isInside(folder: string, path: string): boolean {
  const route = relative(folder, path);
  return route !== '..' && !route.startsWith(`..${sep}`) && !isAbsolute(route);
}

/** Which files one client may read. */
export class FileAccess {
  constructor(
    private readonly options: Pick<Options, 'projectRoot' | 'readAnyFile'>,
    private readonly capturesFolder: string,
    private readonly clientRoots: () => Promise<string[]> = async () => [],
  ) {}

  /** Refuses what is outside the permitted roots, missing, or not a regular file. */
  async resolve(given: string): Promise<PermittedFile> {
    const shown = clip(given, 200);
    const absolute = await this.#absolute(given);
    const found = await realpath(absolute).then(
      (path) => ({ path, error: undefined }),
      (error: unknown) => ({ path: absolute, error }),
    );
    // Before saying that a file is missing, so that a refusal tells nothing about the rest of the disk.
    if (!(await this.#permits(found.path)))
      throw new PenError(
        `${shown} is outside the folders that PEN may read.`,
        `Files are read only under the project root (${this.options.projectRoot}), the client's roots and PEN's captures, after resolving symlinks.`,
        'Copy it into the project, or start PEN with a --project-root that holds it.',
      );
    if (found.error) {
      const missing = ['ENOENT', 'ENOTDIR'].includes(errorCode(found.error) ?? '');
      const why = missing ? `There is no file at ${clip(absolute, 300)}.` : clip(messageOf(found.error), 300);
      throw new PenError(
        `${shown} ${missing ? 'was not found' : 'cannot be read'}.`,
        why,
        'Check the path, or give an absolute one.',
      );
    }
    const stats = await stat(found.path);
    if (!stats.isFile())
      throw new PenError(
        `${shown} is not a file.`,
        'It is a folder, a pipe or a device.',
        'Give the path of a file.',
      );
    return { path: found.path, sizeBytes: stats.size, modifiedAt: stats.mtimeMs };
  }

  exists(given: string): Promise<boolean> {
    return this.resolve(given).then(
      () => true,
      () => false,
    );
  }

  /** A relative path starts at the project root; on the command line, where the user stands. */
  async #absolute(given: string): Promise<string> {
    if (given.startsWith('file://') && URL.canParse(given)) return fileURLToPath(given);
    if (isAbsolute(given)) return resolve(given);
    const { projectRoot, readAnyFile } = this.options;
    const isThere = (path: string): Promise<boolean> =>
      stat(path).then(
        () => true,
        () => false,
      );
    const usual = resolve(readAnyFile ? process.cwd() : projectRoot, given);
    if (await isThere(usual)) return usual;
    for (const root of [projectRoot, ...(await this.clientRoots())])
      if (await isThere(resolve(root, given))) return resolve(root, given);
    return usual;
  }

  async #permits(path: string): Promise<boolean> {
    const holds = async (roots: string[]): Promise<boolean> => {
      const real = await Promise.all(roots.map((root) => realpath(root).catch(() => root)));
      return [...real, ...roots].some((root) => isInside(root, path));
    };
    const { projectRoot, readAnyFile } = this.options;
    return (
      readAnyFile || (await holds([projectRoot, this.capturesFolder])) || holds(await this.clientRoots())
    );
  }
}
