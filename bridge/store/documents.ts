import { readdir, readFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { messageOf, PenError } from '../../shared/base/pen-error.ts';
import { clip } from '../../shared/base/units.ts';
import type { Documents } from '../../shared/model/captures/documents.ts';
import { errorCode, makeFolder, writeAtomically, writeFailure } from '../base/disk.ts';

const SUFFIX = '.doc.json';
const MAX_FILE_NAME_BYTES = 200;

/** Any name as a file name: no separators, and no two that differ only in case. */
function encodeName(name: string): string {
  const escapeByte = (byte: number): string => `%${byte.toString(16).padStart(2, '0')}`;
  return name.replace(/[^a-z0-9_-]+/g, (run) => [...Buffer.from(run)].map(escapeByte).join(''));
}

/** `load` gives undefined for a name that was never saved. */
export function createDocuments(home: string): Documents {
  const folderOf = (collection: string): string => join(home, 'documents', encodeName(collection));
  const pathOf = (collection: string, name: string): string => {
    const file = encodeName(name);
    if (file && file.length <= MAX_FILE_NAME_BYTES) return join(folderOf(collection), file + SUFFIX);
    const why = name ? 'It is too long.' : 'It is empty.';
    throw new PenError(
      `"${clip(name, 60)}" cannot be used as a name.`,
      why,
      'Use a short name, such as "before".',
    );
  };
  return {
    async load(collection, name) {
      const path = pathOf(collection, name);
      try {
        return JSON.parse(await readFile(path, 'utf8'));
      } catch (error) {
        if (errorCode(error) === 'ENOENT') return undefined;
        throw new PenError(`Could not read "${name}" from ${path}.`, messageOf(error), 'Save it again.');
      }
    },
    async save(collection, name, value) {
      const path = pathOf(collection, name);
      try {
        await makeFolder(dirname(path));
        await writeAtomically(path, JSON.stringify(value));
      } catch (error) {
        throw writeFailure(dirname(path), error);
      }
    },
    async names(collection) {
      const files = await readdir(folderOf(collection)).catch(() => []);
      const saved = files.filter((file) => file.endsWith(SUFFIX));
      return saved.map((file) => decodeURIComponent(file.slice(0, -SUFFIX.length))).sort();
    },
  };
}
