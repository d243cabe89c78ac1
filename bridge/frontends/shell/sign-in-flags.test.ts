import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Command } from 'commander';
import { expect, onTestFinished, test } from 'vitest';
import { addRuntimeFlags, optionsFromFlags, type RuntimeFlags } from './flags.ts';
import { signInFromFlags } from './sign-in-flags.ts';

const parse = (...words: string[]) =>
  addRuntimeFlags(new Command()).parse(words, { from: 'user' }).opts<RuntimeFlags>();

test("credentials go to the page's origin unless another is named, in a throwaway browser", () => {
  const flags = parse('--basic-auth', 'ada:a:b', '--header', 'X-A: 1', '--header', 'X-B:c: d\nX-C: e');
  const signIn = signInFromFlags(flags, 'localhost:3000/orders');
  expect(signIn).toEqual({
    origin: 'http://localhost:3000',
    basicAuth: { username: 'ada', password: 'a:b' },
    headers: Object.entries({ 'X-A': '1', 'X-B': 'c: d', 'X-C': 'e' }).map(([name, value]) => ({
      name,
      value,
    })),
  });
  expect(optionsFromFlags(flags, signIn).launch).toBe('always');
  expect(signInFromFlags({ ...flags, authOrigin: 'https://api.test/v1' }, 'app.test')?.origin).toBe(
    'https://api.test',
  );
  expect(signInFromFlags(parse())).toBeUndefined();
});

test.each([
  [['--basic-auth', 'hunter2'], /no colon/],
  [['--header', 'hunter2'], /Name: value/],
  [['--header', 'Cookie: a=hunter2'], /--storage-state/],
  [['--header', 'X-A: hunter2'], /--auth-origin/],
])('refuses %j without quoting the secret', (words, reason) => {
  expect(() => signInFromFlags(parse(...words))).toThrow(reason);
  expect(() => signInFromFlags(parse(...words))).not.toThrow(/hunter2/);
});

test.each([
  ['{}', /neither cookies nor origins/],
  ['{"cookies":[{"name":"a","value":"b"}]}', /cookies\.0\.domain/],
  ['{"origins":[{"origin":"file:///"}]}', /origins\.0\.origin/],
])('refuses the storage state %s', (content, reason) => {
  const folder = mkdtempSync(join(tmpdir(), 'pen-state-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'state.json'), content);
  expect(() => signInFromFlags(parse('--storage-state', join(folder, 'state.json')))).toThrow(reason);
});
