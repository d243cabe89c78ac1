import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { ALL_TOOLS } from '../../runtime/runtime.ts';
import { toolsPage } from './tools-page.ts';

const file = new URL('../../../docs/tools.md', import.meta.url);
const page = toolsPage(ALL_TOOLS);

if (!process.argv.includes('--check')) writeFileSync(file, page);
else if (!existsSync(file) || readFileSync(file, 'utf8') !== page) {
  process.stderr.write('docs/tools.md does not match the declarations. Run `npm run docs`.\n');
  process.exitCode = 1;
}
