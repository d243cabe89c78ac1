import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { maskValue } from './mask-report.ts';
import { maskText } from './mask-text.ts';

function casesIn(file: string): string[] {
  return readFileSync(new URL(`cases/${file}`, import.meta.url), 'utf8')
    .split(/\r?\n/)
    .filter((line) => line !== '' && !line.startsWith('#'))
    .map((line) => line.replaceAll('\\n', '\n'));
}

/** JSON reaches a reply both as text and as a parsed body. */
function maskedForms(text: string): string[] {
  const asValue = text.startsWith('{"') ? [JSON.stringify(maskValue(JSON.parse(text)))] : [];
  return [maskText(text), ...asValue];
}

/** A secret counts as shown if any six characters in a row of it are left. */
function leaks(line: string): boolean {
  const around = line.replace(/«.*?»/g, '\0');
  const pieces = [...line.matchAll(/«(.*?)»/g)]
    .flatMap(([, secret]) =>
      Array.from({ length: Math.max(1, secret.length - 5) }, (_, at) => secret.slice(at, at + 6)),
    )
    .filter((piece) => !around.includes(piece));
  return maskedForms(line.replace(/[«»]/g, '')).some((masked) =>
    pieces.some((piece) => masked.includes(piece)),
  );
}

const isChanged = (line: string): boolean => maskedForms(line).some((masked) => masked !== line);

test.each([
  ['secret.txt', leaks],
  ['ordinary.txt', isChanged],
])('%s has no errors but those marked with ! as known', (file, isWrong) => {
  const cases = casesIn(file);
  expect(cases.length).toBeGreaterThanOrEqual(100);
  expect(cases.filter((line) => isWrong(line.replace(/^! /, '')) !== line.startsWith('! '))).toEqual([]);
});
