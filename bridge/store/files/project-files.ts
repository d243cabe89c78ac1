import { readdir, readFile, realpath, stat } from 'node:fs/promises';
import { isAbsolute, join, relative, sep } from 'node:path';
import { messageOf, PenError } from '../../../shared/base/pen-error.ts';
import { bytes } from '../../../shared/base/units.ts';
import type { ProjectFiles } from '../../../shared/model/source-maps/project-files.ts';
import { isInside } from '../../base/folders.ts';
import type { FileAccess } from './file-access.ts';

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

async function hasFile(root: string, segments: string[]): Promise<boolean> {
  const path = await realpath(join(root, ...segments));
  return isInside(await realpath(root), path) && (await stat(path)).isFile();
}

export function createProjectFiles(access: FileAccess): ProjectFiles {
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
      // By real path, as one root may hold another.
      const files = new Map<string, { path: string; text: string }>();
      for (const root of (await access.roots()).project)
        for (const path of await listFiles(root, endings)) {
          const file = await access.resolve(join(root, path)).catch(() => undefined);
          if (file && file.sizeBytes <= MAX_LISTED_BYTES && !files.has(file.path))
            files.set(file.path, { path, text: await readFile(file.path, 'utf8').catch(() => '') });
        }
      return [...files.values()];
    },
    async locate(sourcePath) {
      const { project } = await access.roots();
      const direct = project
        .filter((root) => isAbsolute(sourcePath) && isInside(root, sourcePath))
        .map((root) => relative(root, sourcePath).split(sep));
      for (const segments of [...direct, ...candidatesFor(sourcePath)])
        for (const root of project)
          if (await hasFile(root, segments).catch(() => false)) return segments.join('/');
      return undefined;
    },
  };
}
