import { realpath, stat } from 'node:fs/promises';
import { isAbsolute, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { messageOf, PenError } from '../../../shared/base/pen-error.ts';
import { clip } from '../../../shared/base/units.ts';
import { errorCode } from '../../base/disk.ts';
import { isInside } from '../../base/folders.ts';
import type { Options } from '../../base/options.ts';
import { chooseRoots, type RootOptions, type Roots } from './roots.ts';

export interface PermittedFile {
  /** With symlinks resolved. */
  path: string;
  sizeBytes: number;
  modifiedAt: number;
}

/** Which files one client may read. */
export class FileAccess {
  #chosen?: { offered: string[]; roots: Roots };

  constructor(
    private readonly options: RootOptions & Pick<Options, 'readAnyFile'>,
    private readonly capturesFolder: string,
    private readonly clientRoots: () => Promise<string[]> = async () => [],
  ) {}

  async roots(): Promise<Roots> {
    const offered = await this.clientRoots();
    if (this.#chosen?.offered !== offered)
      this.#chosen = { offered, roots: chooseRoots(this.options, offered) };
    return this.#chosen.roots;
  }

  /** True for the user's own command, and false for an agent. */
  get readsAnyFile(): boolean {
    return this.options.readAnyFile;
  }

  /** Refuses what is outside the permitted roots, missing, or not a regular file. */
  async resolve(given: string): Promise<PermittedFile> {
    const shown = clip(given, 200);
    const { readable } = await this.roots();
    const absolute = await this.#absolute(given, readable);
    const found = await realpath(absolute).then(
      (path) => ({ path, error: undefined }),
      (error: unknown) => ({ path: absolute, error }),
    );
    // Before saying that a file is missing, so that a refusal tells nothing about the rest of the disk.
    if (!(await this.#permits(found.path, readable)))
      throw new PenError(
        `${shown} is outside the folders that PEN may read.`,
        readable.length > 0
          ? `Files are read only under the project root and the client's roots (${readable.join(', ')}) and PEN's captures, after resolving symlinks.`
          : 'There is no project root: the client named no project, and PEN does not take the home folder or a whole disk for one.',
        `${readable.length > 0 ? 'Copy it into the project, or start' : 'Start'} PEN with a --project-root that holds it.`,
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
  async #absolute(given: string, roots: string[]): Promise<string> {
    if (given.startsWith('file://') && URL.canParse(given)) return fileURLToPath(given);
    if (isAbsolute(given)) return resolve(given);
    const isThere = (path: string): Promise<boolean> =>
      stat(path).then(
        () => true,
        () => false,
      );
    const starts = this.options.readAnyFile ? [process.cwd(), ...roots] : roots;
    for (const root of starts) if (await isThere(resolve(root, given))) return resolve(root, given);
    return resolve(starts[0] ?? '', given);
  }

  async #permits(path: string, readable: string[]): Promise<boolean> {
    const roots = [...readable, this.capturesFolder];
    const real = await Promise.all(roots.map((root) => realpath(root).catch(() => root)));
    return this.options.readAnyFile || [...real, ...roots].some((root) => isInside(root, path));
  }
}
