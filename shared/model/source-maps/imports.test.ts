import { expect, test } from 'vitest';
import { findCalls } from './calls.ts';
import { findImports, importedPackages } from './imports.ts';

test.each([
  ["import { a, b } from 'kit';", 'kit', false],
  ["import kit from 'kit';", 'kit', true],
  ["import Button from 'kit/Button';", 'kit', false],
  ["import '@scope/kit/all';", '@scope/kit', true],
  ["const kit = require('kit');", 'kit', true],
  ["import * as Kit from 'kit';\nKit.draw(Kit.red, [Kit.blue]);", 'kit', false],
  ["import * as Kit from 'kit';\nconst icon = Kit[name];", 'kit', true],
  ["import * as Kit from 'kit';\nconst icon = (Kit as any)[name];", 'kit', true],
  ["import * as Kit from 'kit';\nObject.entries(Kit);", 'kit', true],
  ["import * as parts from 'kit/parts'\ncreate({ parts })", 'kit', true],
  ["<script setup>import {\n  a,\n} from 'kit'</script>", 'kit', false],
])('%j imports %s (all of it: %s)', (text, name, takesAll) =>
  expect(findImports(text)).toMatchObject([{ package: name, takesAll, line: 1, lazy: false }]),
);

test('own files, types, styles and comments are no imports of a package', () => {
  const text = [
    "import a from './a.js';",
    "import b from '@/b';",
    "import type { C } from 'c';",
    "import 'd/d.css';",
    "// import e from 'e';",
    "const f = await import('f');",
  ].join('\n');
  expect(findImports(text)).toMatchObject([{ package: 'f', line: 6, lazy: true }]);
  expect(importedPackages("export * from 'g';import{h}from'h/x'")).toEqual(['g', 'h']);
});

test('a call is in a loop when a loop or an iterating callback is around it', () => {
  const text = 'for (const a of list.filter(ok)) ids.includes(a);\nrows.map((row) =>\n  JSON.parse(row));';
  expect(findCalls(text, 'a.js').map(({ name, inLoop, start }) => [name, inLoop, start.line])).toEqual([
    ['filter', false, 1],
    ['includes', true, 1],
    ['map', false, 2],
    ['parse', true, 3],
  ]);
});
