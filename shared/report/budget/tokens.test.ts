import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { encode } from 'gpt-tokenizer/encoding/o200k_base';
import { expect, it } from 'vitest';
import { estimateTokens } from './tokens.ts';

const installed = (path: string): string =>
  readFileSync(new URL(`../../../node_modules/${path}`, import.meta.url), 'utf8');
const hash = (seed: number): Buffer => createHash('sha256').update(String(seed)).digest();
const times = (length: number, make: (i: number) => string): string[] =>
  Array.from({ length }, (_, i) => make(i));
const noise = Buffer.concat(Array.from({ length: 100 }, (_, i) => hash(i)));

/** Lighthouse's own messages, as its translators wrote them. */
function prose(locale: string): string {
  const messages: Record<string, { message: string }> = JSON.parse(
    installed(`lighthouse/shared/localization/locales/${locale}.json`),
  );
  return Object.values(messages)
    .map(({ message }) => message)
    .filter((message) => !/[[{`]/.test(message))
    .join('\n');
}

const SAMPLES: Record<string, string> = {
  ...Object.fromEntries(
    ['en-US', 'de', 'fr', 'pl', 'fi', 'ru', 'ar', 'hi', 'th', 'vi', 'zh', 'zh-TW', 'ja', 'ko'].map(
      (locale) => [`prose (${locale})`, prose(locale)],
    ),
  ),
  markdown: installed('commander/Readme.md'),
  code: installed('commander/lib/help.js'),
  'minified code': installed('comlink/dist/esm/comlink.min.mjs'),
  json: JSON.stringify(JSON.parse(installed('lighthouse/package.json'))),
  urls: times(
    100,
    (i) =>
      `https://cdn${i}.example.com/assets/chunk-${hash(i).toString('hex', 0, 6)}.js?v=${i * 977}&s=${hash(i).toString('base64url', 0, 15)}`,
  ).join('\n'),
  base64: noise.toString('base64'),
  'base64 of text': Buffer.from(prose('en-US')).toString('base64'),
  hex: noise.toString('hex'),
  'random letters': [...noise].map((byte) => String.fromCharCode(97 + (byte % 26))).join(''),
  'random ideographs': times(1000, (i) =>
    String.fromCharCode(0x4e00 + (noise.readUInt16LE(i * 2) % 0x5000)),
  ).join(''),
  emoji: times(500, (i) => String.fromCodePoint(0x1f400 + noise[i])).join(''),
  table: times(100, (i) => `| /api/items/${i * 37} | 200 | ${(i * 1.7).toFixed(1)} kB | ${i * 13}ms |`).join(
    '\n',
  ),
};

it.each(Object.keys(SAMPLES))('is at most 10 percent under o200k, and not twice it, on %s', (name) => {
  const text = SAMPLES[name].slice(0, 8000);
  const ratio = estimateTokens(text) / encode(text).length;
  expect(ratio).toBeGreaterThanOrEqual(0.9);
  expect(ratio).toBeLessThan(2);
});
