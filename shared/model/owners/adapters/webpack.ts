import type { Adapter } from './adapter.ts';

export const webpack: Adapter = {
  name: 'webpack',
  runtime: /(?:^|\/)webpack\/(?:runtime\/|bootstrap$|(?:before-|after-)?startup$)/,
  devServer:
    /webpack-dev-server|webpack[-_]hmr|webpack-hot-middleware|(?:^|\/)webpack\/hot\/|\/sockjs-node|\.hot-update\.js/,
  development: /^webpack-internal:|webpack-dev-server\/client\/|\/vendors-node_modules_/,
  output: /\/(?:main|app|runtime|vendors?|chunk-vendors|\d+)[.-][0-9a-f]{8,20}(?:\.chunk|\.bundle)?\.js/,
  sourceMaps: "Set devtool: 'source-map' in the webpack config and build again.",
  production: 'webpack --mode production',
};
