import fc from 'fast-check';
import { minifySync, transformWithOxc } from 'vite';
import { describe, expect, test } from 'vitest';
import { Lines } from './lines.ts';
import { Outline, SourceMap } from './source-map.ts';

const MAP_URL = 'http://localhost/assets/app.js.map';

describe('the name of the function around a position', () => {
  test.each([
    ['a.js', 'function total() { HERE; }', 'total'],
    ['a.js', 'const total = async (x) => { HERE; };', 'total'],
    ['a.js', 'Cart.prototype.total = function () { HERE; };', 'total'],
    ['a.js', 'const cart = { total() { HERE; } };', 'total'],
    ['a.js', 'class Cart { constructor() { HERE; } }', 'Cart'],
    ['a.js', 'class Cart { get total() { HERE; } }', 'get total'],
    ['a.js', 'class Cart { #total = () => HERE; }', '#total'],
    ['a.js', 'const sums = rows.map((row) => HERE);', 'map() callback'],
    ['a.js', 'function total() { a.map(() => b.some(() => HERE)); }', 'some() callback in total'],
    ['a.js', "el?.addEventListener('click', () => HERE);", "addEventListener('click') callback"],
    ['a.js', 'function outer() { function inner() {} HERE; }', 'outer'],
    ['a.js', 'function outer() {} HERE;', undefined],
    ['a.js', 'function total(x: number): ?string { HERE; }', 'total'],
    ['a.jsx', "function Row() { return <p onClick={() => HERE}>don't</p>; }", 'onClick'],
    ['a.tsx', 'const Row = memo(forwardRef<A, B>((props: P) => <i>{HERE}</i>));', 'Row'],
    ['a.ts', '@Component({}) class A { @Input() total<T>(x = <T>y): void { HERE; } }', 'total'],
    [
      'a.vue',
      '<template>{{ a }}</template><script lang="ts">function total(a: 1) { HERE }</script>',
      'total',
    ],
  ])('%s: %s', (file, code, name) => {
    const outline = Outline.of(code, file);
    expect(outline).toBeDefined();
    expect(outline?.around(code.indexOf('HERE'))?.name).toBe(name);
  });

  test('another language has no outline', () => {
    expect(Outline.of('total : List Int -> Int\ntotal xs = List.sum xs', 'Cart.elm')).toBeUndefined();
  });
});

describe('minified code', () => {
  const original = [
    'function checkLimit(amount) {',
    "  if (amount > 9) throw new Error('limit');",
    '}',
    'export class Account {',
    '  withdraw(amount) {',
    '    checkLimit(amount);',
    '  }',
    '}',
    'export const addInterest =',
    '  (balance) => balance * 1.0625;',
  ].join('\n');
  const { code, map } = minifySync('bank.js', original, { sourcemap: true, module: true });
  const sourceMap = new SourceMap(JSON.stringify(map), MAP_URL);
  const find = (pattern: RegExp, kind: 'call-site' | 'function-start') => {
    const found = sourceMap.original(new Lines(code).positionOf(code.search(pattern)), kind);
    return found && `${found.owner?.name}:${found.line + 1}`;
  };

  test('names the function around a call site', () => {
    expect(code).not.toContain('checkLimit');
    expect(find(/Error\(/, 'call-site')).toBe('checkLimit:2');
  });

  test('names a method and an arrow from where V8 puts them', () => {
    expect(find(/(?<=withdraw)\(/, 'function-start')).toBe('withdraw:5');
    expect(find(/\w=>/, 'function-start')).toBe('addInterest:10');
  });
});

test('lines are those of the TypeScript, not of what it compiles to', async () => {
  const original = 'interface A {\n  a: 1;\n}\n\nexport function run(a: A): void {\n  fail(a);\n}\n';
  const { code, map } = await transformWithOxc(original, 'run.ts', { sourcemap: true });
  const at = new Lines(code).positionOf(code.indexOf('fail'));
  expect(new SourceMap(JSON.stringify(map), MAP_URL).original(at, 'call-site')).toMatchObject({
    line: 5,
    owner: { name: 'run' },
  });
});

test('a function start that is not mapped belongs to the function after it, not the code before', () => {
  // Segments at generated columns 0 and 12: `run`, then `work`, with none for the arrow between them.
  const content = 'run(\n  () => {\n    work();\n  });';
  const map = { version: 3, sources: ['a.js'], sourcesContent: [content], mappings: 'AAAA,YAEI' };
  expect(
    new SourceMap(JSON.stringify(map), MAP_URL).original({ line: 0, column: 4 }, 'function-start'),
  ).toMatchObject({ line: 1, owner: { name: 'run() callback' } });
});

test('an index map keeps the offsets and ignore lists of its sections', () => {
  const part = (source: string, ignoreList: number[]) => ({
    version: 3,
    sources: [source],
    mappings: 'AAEA',
    ignoreList,
  });
  const sections = [
    { offset: { line: 0, column: 0 }, map: part('vendor.js', [0]) },
    { offset: { line: 1, column: 10 }, map: part('../src/app.js', []) },
  ];
  const map = new SourceMap(`)]}'\n${JSON.stringify({ version: 3, sections })}`, MAP_URL);
  expect(map.original({ line: 0, column: 3 }, 'call-site')?.source.ignored).toBe(true);
  expect(map.original({ line: 1, column: 9 }, 'call-site')).toBeUndefined();
  expect(map.original({ line: 1, column: 10 }, 'call-site')).toMatchObject({
    line: 2,
    source: { url: 'http://localhost/src/app.js', ignored: false },
  });
});

test('refuses a section offset that would fill the memory', () => {
  const sections = [{ offset: { line: 2e9, column: 0 }, map: { version: 3, sources: [], mappings: 'A' } }];
  expect(() => new SourceMap(JSON.stringify({ version: 3, sections }), MAP_URL)).toThrow(RangeError);
});

test('garbled mappings never give a position outside the listed sources', () => {
  const mappings = fc.stringMatching(/^[A-Za-f,;]{0,40}$/);
  fc.assert(
    fc.property(mappings, fc.nat(3), fc.nat(40), (text, line, column) => {
      const map = new SourceMap(JSON.stringify({ version: 3, sources: ['a.js'], mappings: text }), MAP_URL);
      const found = map.original({ line, column }, 'function-start');
      return !found || (found.source === map.sources[0] && found.line >= 0 && found.column >= 0);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test("code before the first mapping is the bundler's own", () => {
  const mapOf = (mappings: string, sources = ['a.js']) =>
    new SourceMap(JSON.stringify({ version: 3, sources, names: [], mappings }), MAP_URL);
  const map = mapOf(';A,UAAA');
  expect(map.isPrelude({ line: 0, column: 50 })).toBe(true);
  expect(map.isPrelude({ line: 1, column: 9 })).toBe(true);
  expect(map.isPrelude({ line: 1, column: 10 })).toBe(false);
  expect(map.isPrelude({ line: 2, column: 0 })).toBe(false);
  expect(mapOf('', []).isPrelude({ line: 0, column: 5 })).toBe(true);
  expect(mapOf('').isPrelude({ line: 0, column: 5 })).toBe(false);
});

test("the function that an index map leaves around a module is that module's top level", () => {
  const { code, map } = minifySync('languages.js', 'function check() { fail(); }\ncheck(); check();', {
    sourcemap: true,
  });
  const wrapper = 'push([7,(e,t,r)=>{';
  const sections = [{ offset: { line: 0, column: wrapper.length }, map }];
  const sourceMap = new SourceMap(JSON.stringify({ version: 3, sections }), MAP_URL);
  const startAt = (column: number) => sourceMap.original({ line: 0, column }, 'function-start');
  expect(startAt(wrapper.indexOf('(e'))).toMatchObject({ line: 0, owner: { name: '(top level)' } });
  expect(startAt(wrapper.length + code.indexOf('('))?.owner).toEqual({ name: 'check' });
});

test("places the function that Vue's compiler makes of a template, whose own line has no mapping", () => {
  const sourcesContent = ['<template>\n  <li />\n</template>'];
  const map = (source: string): SourceMap =>
    new SourceMap(
      JSON.stringify({ version: 3, sources: [source], sourcesContent, names: [], mappings: ';;EACE' }),
      'http://localhost/',
    );
  const start = { line: 1, column: 20 };
  expect(map('Row.vue').original(start, 'function-start')).toMatchObject({ line: 1, column: 2 });
  expect(map('row.js').original(start, 'function-start')).toBeUndefined();
});

test('a function that is mapped only to the name it replaced goes by that name', () => {
  const sourcesContent = ['function List() {}\nshow(List);'];
  // `show(function(){})`: the call, then its whole argument as `List`.
  const map = { version: 3, sources: ['a.js'], sourcesContent, names: ['List'], mappings: 'AACA,KAAKA' };
  const found = new SourceMap(JSON.stringify(map), MAP_URL).original(
    { line: 0, column: 13 },
    'function-start',
  );
  expect(found).toMatchObject({ line: 0, owner: { name: 'List' } });
});

test("a callback that was pasted into its callee is the caller's function", () => {
  const sourcesContent = [
    'function keep(fn) {\n  all.add(fn);\n}',
    'function Live() {\n  keep((order) => show(order));\n}',
  ];
  // function L(){e.add(b=>f(b))}
  const mappings = [
    [
      [13, 0, 1, 2],
      [19, 0, 1, 10, 0],
      [22, 1, 1, 18],
    ],
  ];
  const map = { version: 3, sources: ['store.js', 'live.js'], sourcesContent, names: ['fn'], mappings };
  const at = new SourceMap(JSON.stringify(map), MAP_URL).original({ line: 0, column: 19 }, 'function-start');
  expect(at).toMatchObject({ source: { url: 'http://localhost/assets/live.js' }, line: 1, column: 7 });
});
