import { writeFileSync } from 'node:fs';
import { build } from 'esbuild';

const app = '<div id="app"></div>';
const buttons = '<button id="open">open</button><button id="close">close</button>';
const bodies = {
  cards: `${buttons}<theme-root></theme-root>`,
  forecast: app,
  help: `${app}<main>${'<p><b>a</b> <i>b</i> <a href="#">c</a> <span>d</span></p>'.repeat(8000)}</main>`,
  invoices: app,
  menu: `<div x-data>
    <button id="open" @click="$store.menu.on = true">open</button>
    <button id="close" @click="$store.menu.on = false">close</button>
    <template x-for="n in 30"><p x-show="$store.menu.on" x-text="n"></p></template></div>`,
  meters: app,
  player: `<link rel="stylesheet" href="/player.css">${buttons}
    <video id="v" class="video-js" controls width="400" height="200"></video>`,
  sales: app,
  thumbnail: `<button id="go">shrink</button><p id="state">idle</p>
    <canvas id="big" width="200" height="200"></canvas><canvas id="small" width="50" height="50"></canvas>`,
};

await build({
  entryPoints: Object.keys(bodies).map((name) => `src/${name}.jsx`),
  outdir: 'dist',
  bundle: true,
  sourcemap: true,
  jsx: 'automatic',
  logLevel: 'error',
  define: {
    'process.env.NODE_ENV': '"production"',
    global: 'window',
    __VUE_OPTIONS_API__: 'true',
    __VUE_PROD_DEVTOOLS__: 'false',
    __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: 'false',
  },
});

const head =
  '<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">';
for (const [name, body] of Object.entries(bodies))
  writeFileSync(
    `dist/${name}.html`,
    `${head}<title>${name}</title><body>${body}<script src="/${name}.js"></script>`,
  );
