import { click, type Mode, type Step, waitFor } from '../case.ts';

const VITE = 'node_modules/vite/bin/vite.js';

export const VITE_DEV: Mode = {
  build: [VITE, 'optimize'],
  start: [VITE, '--host', '127.0.0.1', '--port', 'PORT', '--strictPort'],
  isDev: true,
};

export const VITE_PROD: Mode = { build: [VITE, 'build'], files: 'dist' };

/** The Vite apps have the same home page and links. */
export const HOME = { path: '/', ready: '#open' };

export const visit = (page: string): Step[] => [
  click(`#nav-${page}`),
  waitFor(`#${page}`),
  click('#nav-home'),
  waitFor(HOME.ready),
];
