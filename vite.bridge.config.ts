import { readdirSync } from 'node:fs';
import { defineConfig } from 'vite';
import { thirdPartyNotices } from './.ci/third-party-notices.ts';
import pkg from './package.json' with { type: 'json' };

/** Each file in bridge/entries is a process, a thread or an export: `x.ts` becomes `dist/bridge/x.js`. */
const input = Object.fromEntries(
  readdirSync('bridge/entries').map((file) => [file.replace(/\.ts$/, ''), `bridge/entries/${file}`]),
);

// Bundling is what makes the server start quickly. Only packages that load their own files stay outside.
export default defineConfig({
  plugins: [thirdPartyNotices().plugin],
  logLevel: 'warn',
  ssr: { noExternal: true, external: [...Object.keys(pkg.dependencies), '@playwright/test', 'playwright'] },
  build: {
    ssr: true,
    outDir: 'dist/bridge',
    target: 'node20',
    reportCompressedSize: false,
    rolldownOptions: { input, output: { entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js' } },
  },
});
