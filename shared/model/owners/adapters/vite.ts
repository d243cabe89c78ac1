import type { Adapter } from './adapter.ts';

export const vite: Adapter = {
  name: 'Vite',
  runtime:
    /(?:^|\/|\0)vite\/(?:preload-helper|modulepreload-polyfill)|\/rolldown[-/]runtime|commonjsHelpers\.js/,
  devServer: /(?:^|\/)@vite\/|(?:^|\/)@react-refresh|node_modules\/vite\/dist\/client\/|\/@id\/__x00__/,
  development: /^https?:.*\/\.?vite\/deps\//,
  output: /\/assets\/[^/]+-[\w-]{8}\.(?:js|css)(?:$|\?)/,
  sourceMaps: 'Set build.sourcemap: true in vite.config and build again.',
  production: 'vite build && vite preview',
};
