import type { Adapter } from './adapter.ts';

export const nuxt: Adapter = {
  name: 'Nuxt',
  packages: /^(?:nuxt|unhead|@unhead\/.+|hookable|unctx)$/,
  devServer: /@nuxt\/devtools|\/__nuxt_devtools__\//,
  development: /\/_nuxt\/@(?:vite|fs|id)\//,
  output: /\/_nuxt\//,
  sourceMaps: 'Set sourcemap: { client: true } in nuxt.config and build again.',
  production: 'nuxt build && nuxt preview',
  lazy: "the component's Lazy prefix",
};
