import type { CodeLocation } from '../../report/location.ts';
import type { Adapter } from './adapters/adapter.ts';
import { ADAPTERS } from './adapters/index.ts';

export interface Build {
  development: boolean;
  /** Missing where the addresses do not tell. */
  tool?: Adapter;
}

/** A page's requests, and the code that ran if that is known. A `Recording` is one. */
export interface Built {
  requests: { url: string }[];
  profile?: { frames: CodeLocation[] };
}

/** What built a page. An interaction requests no script, so the addresses and sources of its frames count too. */
export function buildOf({ requests, profile }: Built): Build {
  const frames = profile?.frames ?? [];
  const urls = [
    ...new Set([...requests, ...frames.map((frame) => frame.generated ?? frame)].map(({ url }) => url)),
  ];
  // A production build may hold a few of a dev server's files, so of sources only `development` tells.
  const paths = [...new Set([...urls, ...frames.map(({ url }) => url)])];
  const has = (pattern: RegExp | undefined, among = urls): boolean => among.some((one) => pattern?.test(one));
  const serving = ADAPTERS.find(({ devServer, development }) => has(devServer) || has(development, paths));
  if (serving) return { development: true, tool: serving };
  return { development: false, tool: ADAPTERS.find(({ output, runtime }) => has(output) || has(runtime)) };
}

/** A development build is unminified, uncompressed and unbundled on purpose. */
export const isDevBuild = (page: Built): boolean => buildOf(page).development;

export function sourceMapAdvice({ tool }: Build): string {
  return tool?.sourceMaps ?? 'Turn on source maps in the bundler (esbuild: --sourcemap) and build again.';
}
