import { crx } from '@crxjs/vite-plugin';
import { defineConfig } from 'vite';
import manifest from './manifest.json' with { type: 'json' };

export default defineConfig({
  plugins: [crx({ manifest })],
  logLevel: 'warn',
  worker: { format: 'es' },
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
