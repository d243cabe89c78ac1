import type { Adapter } from './adapter.ts';

export const next: Adapter = {
  name: 'Next.js',
  packages: /^(?:next|styled-jsx|@swc\/helpers)$/,
  runtime: /(?:^|\/)\[turbopack\]\/|\/_next\/static\/chunks\/(?:turbopack-|webpack[-.])/,
  devServer:
    /(?:\[|%5B)turbopack(?:\]|%5D)[/_]browser[/_]dev[/_]|next-devtools|react-dev-overlay|next[/_](?:dist|src)[/_]client[/_]dev[/_]|\/__nextjs|\/_next\/(?:webpack-)?hmr/,
  development: /\/_next\/static\/(?:development\/|chunks\/(?:node_modules_|main-app\.js))/,
  output: /\/_next\/static\//,
  passThrough: /^(?:appBootstrap|hydrate|loadScriptsInSequence|requireModule|initializeModuleChunk)$/,
  sourceMaps: 'Set productionBrowserSourceMaps: true in next.config and build again.',
  production: 'next build && next start',
  lazy: 'next/dynamic',
};
