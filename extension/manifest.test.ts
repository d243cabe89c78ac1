import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import manifest from '../manifest.json';
import { VERSION } from '../shared/base/identity.ts';

test("the extension has the package's version", () => expect(manifest.version).toBe(VERSION));

test('the privacy statement gives a reason for each permission, and for no other', () => {
  const statement = readFileSync(new URL('../docs/privacy.md', import.meta.url), 'utf8');
  const explained = [...statement.matchAll(/^\| `(\w+)` \| To /gm)].map(([, name]) => name);
  expect(explained.sort()).toEqual(manifest.permissions.toSorted());
  expect(Object.keys(manifest).filter((key) => /_permissions$|^content_scripts$/.test(key))).toEqual([]);
});
