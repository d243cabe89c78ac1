import {
  chmodSync,
  existsSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname } from 'node:path';

/** One thing that set-up would alter. A plan holds only what differs, so a second run has nothing to do. */
export interface Change {
  description: string;
  apply(): void;
}

export function readIfThere(path: string): string | undefined {
  return existsSync(path) ? readFileSync(path, 'utf8') : undefined;
}

/** Atomic. An existing file keeps its permissions, and a symlink to it stays a symlink. */
export function replaceFile(path: string, content: string, mode = 0o644): void {
  const exists = existsSync(path);
  const target = exists ? realpathSync(path) : path;
  const part = `${target}.${process.pid}.part`;
  mkdirSync(dirname(target), { recursive: true });
  writeFileSync(part, content, { mode: 0o600 });
  chmodSync(part, exists ? statSync(target).mode : mode);
  renameSync(part, target);
}

export function fileChange(description: string, path: string, content: string, mode?: number): Change[] {
  if (readIfThere(path) === content) return [];
  return [{ description: `${description}: ${path}`, apply: () => replaceFile(path, content, mode) }];
}
