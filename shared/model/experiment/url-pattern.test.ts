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
  ['/画像/my café*', 'https://a.test/%E7%94%BB%E5%83%8F/my%20caf%C3%A9.png', true],
  ['\ud800', 'https://a.test/', false],
  ['(.+)', 'https://a.test/', false],
])('%s on %s is %s', (pattern, url, expected) => {
  expect(matchesPattern(pattern, url)).toBe(expected);
});
