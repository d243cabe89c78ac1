// Zips the built extension, with manifest.json at the top and PEN's licence beside it.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { zipSync } from 'fflate';

const folder = 'dist/extension';
const files = readdirSync(folder, { recursive: true, withFileTypes: true })
  .filter((entry) => entry.isFile())
  .map((entry) => join(entry.parentPath, entry.name));
const { version } = JSON.parse(readFileSync(join(folder, 'manifest.json'), 'utf8'));
const zip = process.argv[2] ?? `pen-extension-${version}.zip`;
writeFileSync(
  zip,
  zipSync(
    Object.fromEntries([
      ['LICENSE', readFileSync('LICENSE')],
      ...files.map((file) => [relative(folder, file).replaceAll(sep, '/'), readFileSync(file)]),
    ]),
  ),
);
console.log(zip);
