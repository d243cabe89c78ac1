import { percentDecode } from '../../base/percent-decode.ts';
import type { OriginalSource } from './original-source.ts';
import type { ProjectFiles } from './project-files.ts';

/** A map that has a `sourceRoot` and absolute sources gives both, one after the other. Their two ends are enough. */
const BUILD_MACHINE_PATH = /^((?:[^/]+\/){1,2}).*file:\/.*?((?:\/[^/]+){1,4})$/;

/** The file's path as its bundler knew it, without the scheme and namespace that the bundler put before it. */
export function bundlerPath(sourceUrl: string): string {
  const bare = sourceUrl.replace(/[?#].*/, '');
  const onDisk = /^file:\/\/[^/]*(\/.*)|^https?:\/\/[^/]*\/@fs(\/.*)/.exec(bare);
  if (onDisk) return percentDecode(onDisk[1] ?? onDisk[2]).replace(/^\/(?=[a-z]:)/i, '');
  const path = bare.replace(/^[a-z][\w+.-]+:\/\/[^/]*\/+/i, '');
  const relative = path.replace(/^(?:\[project\]\/|\([\w-]+\)\/\.\/)?(?:\.\.?\/)*/, '');
  return percentDecode(relative.replace(BUILD_MACHINE_PATH, '$1…$2')) || sourceUrl;
}

const hostOf = (url: string): string => (URL.canParse(url) ? new URL(url).hostname : '');

async function holds(files: ProjectFiles, path: string, content?: string): Promise<boolean> {
  const onDisk = await files.readBytes(path).catch(() => undefined);
  return onDisk !== undefined && new TextDecoder().decode(onDisk) === content;
}

/**
 * What a source is called in reports: its path in the project when the file is there. Another host's
 * `src/index.js` is not the project's unless their contents agree, and is shown under that host's name.
 */
export async function displayPath(
  source: Pick<OriginalSource, 'url' | 'content'>,
  from: { scriptUrl: string; pageUrl: string },
  files: ProjectFiles,
): Promise<string> {
  const path = bundlerPath(source.url);
  const host = /^https?:/.test(from.scriptUrl) ? hostOf(from.scriptUrl) : '';
  const located = await files.locate(path).catch(() => undefined);
  if (host === '' || host === hostOf(from.pageUrl)) return located ?? path;
  return located && (await holds(files, located, source.content)) ? located : `${host}/${path}`;
}
