import { describe, expect, test } from 'vitest';
import { mergedEntry, readEntry, writeEntry } from './client-config.ts';

const json = { format: 'json', serversKey: 'mcpServers' };
const toml = { format: 'toml', serversKey: 'mcp_servers' };
const entry = {
  command: 'C:\\Program Files\\node.exe',
  args: ['/a "b"/pen.js', 'serve'],
  env: { PEN_HOME: '/h' },
};

describe.each([
  ['an empty file', json, '', []],
  ['comments alone', json, '// mine\n', ['// mine']],
  ['no servers yet', json, '{\n\t"theme": "dark" // why\n}', ['"theme": "dark" // why']],
  [
    'a BOM, CRLF and a trailing comma',
    json,
    '\ufeff{\r\n  "mcpServers": {\r\n    /* a */ "x": {"command": "y"},\r\n  }\r\n}\r\n',
    ['\ufeff', '/* a */', '"y"'],
  ],
  [
    'an old entry last',
    json,
    '{"mcpServers": {"x": {}, // a, b\n "pen": {} /* c */}}',
    ['// a, b', '/* c */'],
  ],
  [
    'TOML',
    toml,
    '# top\nmodel = "m"\n\n[mcp_servers.x] # other\ncommand = "y"\n',
    ['# top', '[mcp_servers.x] # other'],
  ],
  [
    'TOML with an old entry',
    toml,
    '[mcp_servers.pen]\ncommand = "old"\n\n# next\n[mcp_servers.pencil]\ncommand = "z"\n',
    ['# next\n[mcp_servers.pencil]'],
  ],
])('%s', (_name, dialect, before, kept) => {
  const after = writeEntry(before, dialect, entry);

  test('gains the entry and keeps the rest', () => {
    expect(readEntry(after, dialect)).toEqual(entry);
    for (const text of kept) expect(after).toContain(text);
    if (before.includes('\r\n')) expect(after).not.toMatch(/[^\r]\n/);
  });

  test('is not changed by a second run', () => expect(writeEntry(after, dialect, entry)).toBe(after));

  test('loses only the entry', () => {
    const removed = writeEntry(after, dialect, undefined);
    expect(readEntry(removed, dialect)).toBeUndefined();
    for (const text of kept) expect(removed).toContain(text);
  });
});

test.each([
  [json, '{\n"a": }', 'line 2'],
  [json, '[]', 'not an object'],
  [json, '{"mcpServers": []}', '"mcpServers" is not an object'],
  [json, '{\0}\0', 'not UTF-8'],
  [toml, 'mcp_servers = { x = { command = "y" } }', ''],
  [toml, 'a = = 1', 'Invalid TOML'],
])('refuses what it cannot edit safely: %j %j', (dialect, text, reason) => {
  expect(() => writeEntry(text, dialect, entry)).toThrow(reason || undefined);
});

test("keeps the user's flags and settings", () => {
  const old = { command: 'npx', args: ['pen', 'serve', '--allow-eval'], env: { A: '1' }, timeout: 9 };
  expect(mergedEntry(old, { node: '/n', cli: '/c' })).toEqual({
    command: '/n',
    args: ['/c', 'serve', '--allow-eval'],
    env: { A: '1' },
    timeout: 9,
  });
});
