import { writeFileSync } from 'node:fs';
import { promisify } from 'node:util';
import webpack from 'webpack';

const pages = ['notes', 'agenda', 'members'];
const stats = await promisify(webpack)({
  mode: 'production',
  devtool: 'source-map',
  entry: Object.fromEntries(pages.map((name) => [name, `./src/${name}.js`])),
});
if (stats.hasErrors()) throw new Error(stats.toString('errors-only'));

const head =
  '<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">';
for (const name of pages)
  writeFileSync(
    `dist/${name}.html`,
    `${head}<title>${name}</title><script defer src="/${name}.js"></script><div id="app"></div>`,
  );
