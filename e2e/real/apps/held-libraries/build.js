import { writeFileSync } from 'node:fs';
import { build } from 'esbuild';

const pages = ['bookings', 'theme', 'ledger', 'orders', 'preview', 'receipt', 'survey'];

await build({
  entryPoints: pages.map((name) => `src/${name}.js`),
  outdir: 'dist',
  bundle: true,
  sourcemap: true,
  logLevel: 'error',
  define: { 'process.env.NODE_ENV': '"production"', global: 'window' },
});

for (const name of pages)
  writeFileSync(
    `dist/${name}.html`,
    `<!doctype html><html lang="en"><meta charset="utf-8"><title>${name}</title>
<body><main id="app"></main><script src="/${name}.js"></script>`,
  );
