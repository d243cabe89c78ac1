import { expect, test } from 'vitest';
import { matchesPattern } from './url-pattern.ts';

test.each([
  ['ads', 'https://a.test/ads/tag.js', true],
  ['tag.js?id=1', 'https://a.test/tag.js?id=1', true],
  ['*.js', 'https://a.test/app.js?v=2', true],
  ['*.js', 'https://a.test/app.json', false],
  ['**/vendor/*', 'https://a.test/vendor/x/y.css', true],
  ['/vendor/*.css', 'https://a.test/app.css', false],
  ['a.js*a.js', 'https://x.test/a.js', false],
  ['(.+)', 'https://a.test/', false],
])('%s on %s is %s', (pattern, url, expected) => {
  expect(matchesPattern(pattern, url)).toBe(expected);
});
