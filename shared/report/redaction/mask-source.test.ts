import { expect, it } from 'vitest';
import { maskSource } from './mask-source.ts';

it('hides a key of several lines and a literal, and moves nothing', () => {
  const source = (key: string, secret: string): string =>
    `const pem = \`-----BEGIN PRIVATE KEY-----\n${key}\n${key}\n-----END PRIVATE KEY-----\`;\nuse({clientSecret:"${secret}",next:1});`;
  expect(maskSource(source('MIIEvQ', 'abc'))).toBe(source('******', '***'));
});
