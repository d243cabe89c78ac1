import { describe, expect, test } from 'vitest';
import { entryToPaste, mergedEntry, readEntry, writeEntry } from './client-config.ts';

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
  [
    'an inline table of servers',
    toml,
    'mcp_servers = { x = { command = "a,}" } } # {b}\n',
    ['x = { command = "a,}" } } # {b}'],
  ],
  ['an empty inline table', toml, 'mcp_servers = {}\r\n[other]\r\na = 1.0\r\n', ['a = 1.0']],
  [
    'an old entry in an inline table',
    toml,
    'mcp_servers = { x.n = 1.0, "pen" = { args = ["a", "b"] }, y = {} }',
    ['x.n = 1.0', 'y = {}'],
  ],
  [
    'an old inline entry',
    toml,
    '[mcp_servers]\npen = { args = [\n  "a",\n] }\nx = { command = "y" } # mine\n',
    ['x = { command = "y" } # mine'],
  ],
  [
    'dotted keys',
    toml,
    'mcp_servers.pen.command = "old"\nmcp_servers.x.command = "y"\n',
    ['mcp_servers.x.command = "y"'],
  ],
  [
    'quoted headers',
    toml,
    '["mcp_servers".\'pen\']\nargs = [\n["a"]]\n[mcp_servers.pen.env]\nA = "1"\n[x]\npen = 1\n',
    ['[x]\npen = 1'],
  ],
  [
    'a header inside a string',
    toml,
    'prompt = """\n[mcp_servers.pen]\n"""\n',
    ['"""\n[mcp_servers.pen]\n"""'],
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
  [toml, 'a = = 1', 'Invalid TOML'],
])('refuses what it cannot edit safely: %j %j', (dialect, text, reason) => {
  expect(() => writeEntry(text, dialect, entry)).toThrow(reason);
});

test.each([
  [{ type: 'http', url: 'http://localhost:6100/mcp', headers: { a: 'b' } }, { type: 'stdio' }],
  [{ serverUrl: 'u', disabled: false }, { disabled: false }],
  [{ httpUrl: 'u', timeout: 9 }, { timeout: 9 }],
  [{ url: 'u', bearer_token_env_var: 'PEN_TOKEN', http_headers: {} }, {}],
])('an HTTP entry becomes a stdio one: %j', (old, kept) => {
  expect(mergedEntry(old, { node: '/n', cli: '/c' })).toEqual({
    command: '/n',
    args: ['/c', 'serve'],
    ...kept,
  });
});

test.each([json, toml])('an entry to paste is in the format of its file: %j', (dialect) => {
  expect(readEntry(entryToPaste(dialect, entry), dialect)).toEqual(entry);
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
