import { expect, test } from 'vitest';
import { z } from 'zod';
import { ALL_TOOLS } from '../../runtime/runtime.ts';
import { PARAMETER_NOTES } from './parameter-notes.ts';
import { toolsPage } from './tools-page.ts';

test('every parameter has a note', () => {
  const rows = toolsPage(ALL_TOOLS).match(/^\| `\w+` \|.*/gm) ?? [];
  expect(rows.length).toBeGreaterThan(100);
  expect(rows.filter((row) => /\|\s+\|$/.test(row))).toEqual([]);
});

test('a parameter without one stops the page from being written', () => {
  const tool = { ...ALL_TOOLS[0], schema: z.strictObject({ depth: z.int() }) };
  expect(() => toolsPage([tool])).toThrow(`${tool.name} has no note for depth`);
});

test('no note outlives its parameter', () => {
  const stale = Object.entries(PARAMETER_NOTES).flatMap(([name, notes]) => {
    const shape = ALL_TOOLS.find((tool) => tool.name === name)?.schema.shape ?? {};
    return Object.keys(notes).flatMap((parameter) => (parameter in shape ? [] : `${name} ${parameter}`));
  });
  expect(stale).toEqual([]);
});
