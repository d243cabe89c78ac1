import { readdir, readFile, realpath, stat } from 'node:fs/promises';
import { isAbsolute, join, relative, sep } from 'node:path';
import { messageOf, PenError } from '../../../shared/base/pen-error.ts';
import { bytes } from '../../../shared/base/units.ts';
import type { ProjectFiles } from '../../../shared/model/source-maps/project-files.ts';
import { type FileAccess, isInside } from './file-access.ts';

const MAX_READ_BYTES = 100_000_000;
const MAX_SEGMENTS = 30;
const MAX_LISTED_FOLDERS = 2000;
const MAX_LISTED_FILES = 1000;
const MAX_LISTED_BYTES = 500_000;
const NOT_SOURCE = /^(?:\..*|node_modules|bower_components|vendor|dist|build|out|coverage)$/;

/** Maps name a source as `webpack://app/./src/a.ts`, `../../src/a.ts` or a build machine's path. Its end is ours. */
function candidatesFor(sourcePath: string): string[][] {
  const path = sourcePath.replace(/[?#].*/, '').replace(/^[a-z][\w+.-]+:\/\/[^/]*/i, '');
  const segments = path
    .split(/[\\/]+/)
    .filter((segment) => !/^\.{0,2}$/.test(segment))
    .slice(-MAX_SEGMENTS);
  // A package's file must not be taken for the project's, nor a file be matched by its name alone.
  const inPackage = segments.indexOf('node_modules');
  const lastStart = inPackage >= 0 ? inPackage : Math.max(0, segments.length - 2);
  return segments.slice(0, lastStart + 1).map((_, start) => segments.slice(start));
}

async function listFiles(projectRoot: string, endings: string[]): Promise<string[]> {
  const folders = [''];
  const files: string[] = [];
  for (const folder of folders)
    for (const entry of await readdir(join(projectRoot, folder), { withFileTypes: true }).catch(() => [])) {
      const { name } = entry;
      if (entry.isFile() && endings.some((ending) => name.endsWith(ending))) files.push(folder + name);
      if (entry.isDirectory() && !NOT_SOURCE.test(name) && folders.length < MAX_LISTED_FOLDERS)
        folders.push(`${folder}${name}/`);
    }
  return files.slice(0, MAX_LISTED_FILES);
}

export function createProjectFiles(projectRoot: string, access: FileAccess): ProjectFiles {
  const isProjectFile = async (segments: string[]): Promise<boolean> => {
    const path = await realpath(join(projectRoot, ...segments));
    return isInside(await realpath(projectRoot), path) && (await stat(path)).isFile();
  };
  return {
    async readBytes(given) {
      const { path, sizeBytes } = await access.resolve(given);
      if (sizeBytes > MAX_READ_BYTES)
        throw new PenError(
          `${given} is too large.`,
          `It is ${bytes(sizeBytes)}; the limit is ${bytes(MAX_READ_BYTES)}.`,
          'Give a smaller file.',
        );
      return readFile(path).catch((error) => {
        throw new PenError(`${given} cannot be read.`, messageOf(error), 'Check its permissions.');
      });
    },
    async readAll(endings) {
      const files = [];
      for (const path of await listFiles(projectRoot, endings)) {
        const file = await access.resolve(join(projectRoot, path)).catch(() => undefined);
        if (file && file.sizeBytes <= MAX_LISTED_BYTES)
          files.push({ path, text: await readFile(file.path, 'utf8').catch(() => '') });
      }
      return files;
    },
    async locate(sourcePath) {
      const direct = isAbsolute(sourcePath) ? [relative(projectRoot, sourcePath).split(sep)] : [];
      for (const segments of [...direct.filter(([first]) => first !== '..'), ...candidatesFor(sourcePath)])
        if (await isProjectFile(segments).catch(() => false)) return segments.join('/');
      return undefined;
    },
  };
}
