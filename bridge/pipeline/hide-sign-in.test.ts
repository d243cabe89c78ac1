import { expect, test } from 'vitest';
import { signInHider } from './hide-sign-in.ts';

const hide = signInHider({
  basicAuth: { username: 'ada', password: 'password' },
  headers: [
    { name: 'X-Team', value: 'red' },
    { name: 'X-Gate', value: 'a+b/c (1)' },
  ],
  storageState: {
    origins: [
      {
        origin: 'http://app.test',
        localStorage: [{ name: 'user', value: '{"view":"dashboard-overview","pass":"a1b2c3d4e5f6a7b8c9"}' }],
      },
    ],
  },
});

test.each([
  ['x-team: red', 'x-team: [masked]'],
  ['{"X-Team":"red"}', '{"X-Team":"[masked]"}'],
  ['/?gate=a%2Bb%2Fc%20(1)', '/?gate=[masked]'],
  [`ada:password ${btoa('ada:password')}`, '[masked] [masked]'],
  ['sent a1b2c3d4e5f6a7b8c9', 'sent [masked]'],
  ['the red password field of dashboard-overview', 'the red password field of dashboard-overview'],
])('%s becomes %s', (text, hidden) => {
  expect(hide({ rows: [{ text, size: 1 }] })).toEqual({ rows: [{ text: hidden, size: 1 }] });
});

test("hides a secret in a page's JSON, also in a key or under one named images", () => {
  const secret = 'a1b2c3d4e5f6a7b8c9';
  expect(hide({ value: { images: [`/a.png?s=${secret}`], [secret]: 1 } })).toEqual({
    value: { images: ['/a.png?s=[masked]'], '[masked]': 1 },
  });
});

test.each([
  ['correcthorsebatterystaple', 'correcthorsebatterystaple'],
  ['12345678901234567890', '12345678901234567890'],
  ['/kQzXw+PbVnRtYuLmA==', '/kQzXw+PbVnRtYuLmA=='],
  ['Bearer kQzXwPbVnRtYuLmA', 'kQzXwPbVnRtYuLmA'],
])('with the header value %s, an echo of %s is hidden', (value, echo) => {
  expect(signInHider({ headers: [{ name: 'X-Gate', value }] })(`got ${echo}`)).toBe('got [masked]');
});

test('hides a cookie that the page has decoded, and leaves a path alone', () => {
  const cookies = ['s%3AkQzXw.PbVn', '%2Forders%2F2024', '100%'].map((value) => ({
    name: 'a',
    value,
    domain: 'app.test',
    path: '/',
    expires: -1,
  }));
  const hideCookies = signInHider({ headers: [], storageState: { cookies } });
  expect(hideCookies('s:kQzXw.PbVn at /orders/2024')).toBe('[masked] at /orders/2024');
});

test('leaves a field alone whose name equals a short secret', () => {
  const hideWord = signInHider({ headers: [{ name: 'X-View', value: 'Location' }] });
  expect(hideWord({ location: 1 })).toEqual({ location: 1 });
});
