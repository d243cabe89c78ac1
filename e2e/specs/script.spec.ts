import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from '@playwright/test';
import { build } from 'vite';
import { finalText } from '../harness/jobs.ts';
import { LAUNCHED, type Pen, removeDir, startPen, tempDir } from '../harness/mcp.ts';
import { type Site, startSite } from '../harness/site.ts';

const icons = Array.from(
  { length: 3000 },
  (_, n) => `export const icon${n} = () => '${`M${n} 0h9`.repeat(15)}';`,
);

const PROJECT = {
  'index.html':
    '<!doctype html><meta charset="utf-8"><button id="match">Match</button><button id="settle">Settle</button><script type="module" src="/src/main.js"></script>',
  'src/main.js': `import { settle } from 'ledger';
import * as Icons from 'glyphs';
document.title = Icons[location.hash.slice(1) || 'icon1']();
const ids = Array.from({ length: 80_000 }, (_, n) => n + 0.5);
window.matchRows = function matchRows() {
  let found = 0;
  for (const id of ids) found += ids.indexOf(id);
  document.title = found;
};
window.closeBooks = function closeBooks() {
  document.title = settle(39);
};
document.querySelector('#match').onclick = window.matchRows;
document.querySelector('#settle').onclick = window.closeBooks;`,
  'node_modules/glyphs/package.json': '{"name":"glyphs","version":"2.1.0","type":"module","main":"index.js"}',
  'node_modules/glyphs/index.js': icons.join('\n'),
  'node_modules/ledger/package.json': '{"name":"ledger","version":"1.0.0","type":"module","main":"index.js"}',
  'node_modules/ledger/index.js':
    'export function settle(n) {\n  return n < 2 ? n : settle(n - 1) + settle(n - 2);\n}',
};

let root: string;
let site: Site;
let pen: Pen;

test.beforeAll(async () => {
  root = tempDir();
  for (const [path, text] of Object.entries(PROJECT)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
  await build({ root, configFile: false, logLevel: 'silent', build: { sourcemap: true } });
  site = await startSite({}, join(root, 'dist'));
  pen = await startPen([...LAUNCHED, '--project-root', root]);
});

test.afterAll(async () => {
  await Promise.all([pen.close(), site.close()]);
  removeDir(root);
});

async function firstFinding(name: string, selector?: string): Promise<string | undefined> {
  const steps = selector ? [{ action: 'click', selector }] : undefined;
  const text = await finalText(pen, 'pen_workflow', { name, url: `${site.url}/`, steps });
  return /^1\. .*(?:\n {3}.*)*/m.exec(text)?.[0];
}

test('the triage and the bloat check name a heavy package with the line that imports it', async () => {
  for (const name of ['slow-page-triage', 'js-bloat-check'])
    expect(await firstFinding(name)).toMatch(
      /\[warning\].* glyphs 2\.1\.0 .*src\/main\.js:2\b[\s\S]*by name/,
    );
});

test("a slow handler is named with the user's line and the package's function", async () => {
  expect(await firstFinding('slow-interaction', '#settle')).toMatch(
    /closeBooks \(src\/main\.js:11\) spends \S+ in settle \(ledger\)/,
  );
});

test('the advice comes from the call on the line that ran', async () => {
  expect(await firstFinding('slow-interaction', '#match')).toMatch(
    /matchRows[\s\S]*indexOf\(\) at src\/main\.js:7 is a search inside a loop[\s\S]*Map or Set/,
  );
});
