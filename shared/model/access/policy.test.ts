import { describe, expect, test } from 'vitest';
import { isAllowed, webUrl } from './policy.ts';

const own = { launched: false, allowedOrigins: ['https://staging.example.com'] };

describe("in the user's own browser", () => {
  test.each([
    'http://localhost:3000/',
    'https://app.localhost/',
    'http://LOCALHOST./',
    'http://127.8.9.10/',
    'http://0x7f.1/',
    'http://[::1]:8080/',
    'http://shop.test/',
    'https://staging.example.com/cart',
  ])('%s is allowed', (url) => expect(isAllowed(url, own)).toBe(true));

  test.each([
    'https://example.com/',
    'http://localhost.example.com/',
    'http://127.0.0.1.example.com/',
    'http://localhost@example.com/',
    'http://example.com/#.test',
    'http://contest/',
    'http://0.0.0.0/',
    'http://192.168.1.1/',
    'http://staging.example.com/',
    'https://staging.example.com:8443/',
    'file://localhost/etc/hosts',
    'blob:http://localhost/1',
    'chrome://settings',
    '',
  ])('%s is not', (url) => expect(isAllowed(url, own)).toBe(false));
});

test('a launched browser opens every web origin and nothing else', () => {
  const launched = { launched: true, allowedOrigins: [] };
  expect(
    ['https://example.com', 'file:///x', 'chrome://version'].map((url) => isAllowed(url, launched)),
  ).toEqual([true, false, false]);
});

test.each([
  ['localhost:3000/a', 'http://localhost:3000/a'],
  ['[::1]:80', 'http://[::1]/'],
  ['example.com', 'https://example.com/'],
  [' HTTP://Example.com ', 'http://example.com/'],
])('%s means %s', (given, meant) => expect(webUrl(given)).toBe(meant));

test.each([
  'javascript:1',
  'javascript:alert(1)',
  'data:text/html,x',
  'about:blank',
  'view-source:http://localhost',
  '/path',
  'word',
  '',
])('%s is refused', (url) => expect(() => webUrl(url)).toThrow('only http and https'));

test('a URL with a masked credential is refused', () =>
  expect(() => webUrl('localhost:3000/?token=[masked]')).toThrow('was masked'));
