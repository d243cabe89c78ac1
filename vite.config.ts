import { crx } from '@crxjs/vite-plugin';
import { defineConfig } from 'vite';
import { thirdPartyNotices } from './.ci/third-party-notices.ts';
import manifest from './manifest.json' with { type: 'json' };

const notices = thirdPartyNotices();

export default defineConfig({
  plugins: [crx({ manifest }), notices.plugin],
  logLevel: 'warn',
  worker: { format: 'es', plugins: () => [notices.workerPlugin()] },
  build: {
    outDir: 'dist/extension',
    // The manifest does not name the panel's page: the DevTools page creates it.
    rolldownOptions: { input: { panel: 'extension/panel/panel.html' } },
    target: 'chrome125',
    modulePreload: false,
    reportCompressedSize: false,
    chunkSizeWarningLimit: 2000,
  },
});
