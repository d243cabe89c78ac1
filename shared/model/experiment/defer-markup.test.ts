import fc from 'fast-check';
import { expect, test } from 'vitest';
import { deferMarkup } from './defer-markup.ts';

const PAGE = 'http://shop.test/a/';
const defer = (html: string) => deferMarkup(html, PAGE, (url) => url.includes('slow'));

test('a blocking script gets defer, however its tag is written', () => {
  const { html, tags } = defer(
    `<SCRIPT data-x="a>b" SRC=slow.js?a=1&amp;b=2></SCRIPT><script src="fast.js"></script>`,
  );
  expect(html).toBe(
    `<SCRIPT defer data-x="a>b" SRC=slow.js?a=1&amp;b=2></SCRIPT><script src="fast.js"></script>`,
  );
  expect([...tags]).toEqual([['http://shop.test/a/slow.js?a=1&b=2', true]]);
});

test('a stylesheet keeps its own media for later', () => {
  expect(defer(`<link rel='stylesheet' media="screen" href="/slow.css"/>`).html).toBe(
    `<link media="print" data-pen-media="screen" rel='stylesheet' media="screen" href="/slow.css"/>`,
  );
});

test('tags in comments and scripts, preloads and async scripts are left alone', () => {
  const html = `<!-- <script src=slow.js></script> --><script>write('<link rel=stylesheet href=slow.css>')</script>
    <link rel=preload href=slow.js><script async src=slow.js></script>`;
  expect(defer(html)).toEqual({ html, tags: new Map() });
});

test('a module is known to be deferred already, at the URL that <base> gives it', () => {
  const { tags } = defer('<base href="/cdn/"><script type="module" src="slow.js"></script>');
  expect([...tags]).toEqual([['http://shop.test/cdn/slow.js', false]]);
});

test('markup with no match comes back unchanged', () => {
  const piece = fc.constantFrom(
    '<script',
    '<link ',
    '<!--',
    '-->',
    '"',
    "'",
    '>',
    '=',
    ' src',
    '</script>',
    'é',
  );
  fc.assert(
    fc.property(fc.array(piece), (pieces) => defer(pieces.join('')).html === pieces.join('')),
    { seed: 1 },
  );
});
