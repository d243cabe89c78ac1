import { expect, test } from 'vitest';
import { excerptAt } from './excerpt.ts';

const numbered = Array.from({ length: 20 }, (_, index) => `    line${index + 1}();`).join('\r\n');

test('gives two lines before and three after, without their shared indentation', () => {
  const lines = [8, 9, 10, 11, 12, 13].map((line) => `line${line}();`);
  expect(excerptAt(numbered, 10)).toEqual({ firstLine: 8, lines });
});

test("an inline script's lines are numbered as in its HTML, without blank ends", () => {
  expect(excerptAt('\n  a();\n    b();\n\n', 31, 30)).toEqual({ firstLine: 31, lines: ['a();', '  b();'] });
});

test('gives nothing for a line that is missing, blank or minified', () => {
  expect(excerptAt(numbered, 21)).toBeUndefined();
  expect(excerptAt(numbered, 3, 10)).toBeUndefined();
  expect(excerptAt('a();\n\nb();', 2)).toBeUndefined();
  expect(excerptAt('a();'.repeat(500), 1)).toBeUndefined();
});
