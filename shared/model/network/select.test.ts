import { expect, test } from 'vitest';
import { matchesUrl } from './select.ts';

test.each([
  ['/検索?q=CAFÉ', '/%E6%A4%9C%E7%B4%A2?q=caf%C3%A9', true],
  ['%e6%a4%9c*café', '/%E6%A4%9C%E7%B4%A2?q=caf%C3%A9', true],
  ['q=red shoes', '/?q=red+shoes', true],
  ['q=red%20shoes', '/?q=red+shoes', true],
  ['filter[tag]=c++', '/?filter%5Btag%5D=c%2B%2B', true],
  ['100% é', '/100%%20%C3%A9/%E9', true],
  ['a%2Ab', '/a-b', false],
  ['é', '/e%20', false],
])('%s on %s is %s', (pattern, path, expected) => {
  expect(matchesUrl(`https://a.test${path}`, pattern)).toBe(expected);
});
