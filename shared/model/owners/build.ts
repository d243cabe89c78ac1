import type { Adapter } from './adapters/adapter.ts';
import { ADAPTERS } from './adapters/index.ts';

export interface Build {
  development: boolean;
  /** Missing where the addresses do not tell. */
  tool?: Adapter;
}

/** What built a page, from the URLs of its requests and, if they are at hand, the paths of its sources. */
export function detectBuild(urls: string[]): Build {
  const has = (pattern?: RegExp): boolean => pattern !== undefined && urls.some((url) => pattern.test(url));
  const serving = ADAPTERS.find(({ devServer, development }) => has(devServer) || has(development));
  if (serving) return { development: true, tool: serving };
  return { development: false, tool: ADAPTERS.find(({ output, runtime }) => has(output) || has(runtime)) };
}

/** A development build is unminified, uncompressed and unbundled on purpose. */
export function isDevBuild({ requests }: { requests: { url: string }[] }): boolean {
  return detectBuild(requests.map(({ url }) => url)).development;
}

export function sourceMapAdvice({ tool }: Build): string {
  return tool?.sourceMaps ?? 'Turn on source maps in the bundler (esbuild: --sourcemap) and build again.';
}
