import type { Adapter } from './adapter.ts';
import { angular } from './angular.ts';
import { next } from './next.ts';
import { nuxt } from './nuxt.ts';
import { react } from './react.ts';
import { svelteKit } from './svelte.ts';
import { vite } from './vite.ts';
import { vue } from './vue.ts';
import { webpack } from './webpack.ts';

/** One that is built on another comes before it. */
export const ADAPTERS: Adapter[] = [
  next,
  nuxt,
  svelteKit,
  angular,
  vite,
  webpack,
  react,
  vue,
  { name: 'Preact', packages: /^preact$/, devServer: /@prefresh\// },
  { name: 'Solid', packages: /^solid-js$/, devServer: /@solid-refresh/ },
  { name: 'Lit', packages: /^(?:lit|lit-html|lit-element|@lit\/reactive-element)$/ },
];
