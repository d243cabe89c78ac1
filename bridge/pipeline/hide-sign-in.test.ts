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
