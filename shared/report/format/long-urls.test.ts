import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cutLongUrls, splitUrl } from './long-urls.ts';

test('the end that stays is the file and its line', () => {
  expect(splitUrl('src/features/checkout/steps/Pay.tsx:42')).toEqual([
    'src/features/checkout/steps',
    '/Pay.tsx:42',
  ]);
  expect(splitUrl('/app.js')).toEqual(['/app.js', '']);
});

test('splitting loses nothing, and never divides a character', () => {
  const property = fc.property(fc.string({ unit: 'grapheme', maxLength: 60 }), (text) => {
    const [head, tail] = splitUrl(text);
    expect(head + tail).toBe(text);
    expect(head).not.toMatch(/[\ud800-\udbff]$/);
  });
  fc.assert(property, { seed: 1 });
});

test('in a sentence, only a long URL loses its middle', () => {
  const cut = cutLongUrls(`Trace of https://cdn.test/${'folder/'.repeat(40)}hero.png took long`);
  expect(cut).toMatch(/^Trace of https:\/\/cdn\.test\/[\w/]{27}…[\w/]{24}hero\.png took long$/);
  expect(cutLongUrls('x'.repeat(200))).toHaveLength(200);
});
