import { expect, test } from 'vitest';
import type { ModuleCoverage, ScriptCoverage } from '../../model/coverage/script-weights.ts';
import { scriptTreemap } from './treemap-chart.ts';

const PAGE = 'https://shop.test/';

function module(name: string, kind: ModuleCoverage['kind'], totalBytes: number, unusedBytes: number) {
  return { name, kind, isPackage: kind !== 'user', totalBytes, unusedBytes };
}

function script(name: string, totalBytes: number, unusedBytes: number, modules: ModuleCoverage[] = []) {
  return { url: PAGE + name, inline: false, totalBytes, unusedBytes, modules };
}

const SCRIPTS: ScriptCoverage[] = [
  script('a.js', 1000, 510, [module('lodash', 'package', 600, 500), module('src/a.ts', 'user', 350, 0)]),
  script('b.js', 300, 120, [module('lodash', 'package', 200, 100), module('src/b.ts', 'user', 100, 20)]),
  script('plain.js', 70, 7),
];

const tilesOf = (scripts: ScriptCoverage[], hasCoverage: boolean) =>
  scriptTreemap(PAGE, { scripts, hasCoverage, imports: [] }).tiles.map((tile) => [
    tile.label,
    tile.totalBytes,
    tile.unusedBytes,
  ]);

test('every byte is in one tile, and a package in two scripts is one', () => {
  expect(tilesOf(SCRIPTS, true)).toEqual([
    ['lodash', 800, 600],
    ['Your code', 450, 20],
    ['/plain.js', 70, 7],
    ['Not in a source map', 50, 10],
  ]);
});

test('without coverage no tile has an unused share', () => {
  expect(tilesOf(SCRIPTS, false).map(([, , unused]) => unused)).toEqual(Array(4).fill(undefined));
});

test('the smallest of many parts share a tile', () => {
  const tiles = tilesOf(
    Array.from({ length: 100 }, (_, index) => script(`${index}.js`, 10, 1)),
    true,
  );
  expect(tiles).toHaveLength(40);
  expect(tiles[0]).toEqual(['61 smaller parts', 610, 61]);
});
