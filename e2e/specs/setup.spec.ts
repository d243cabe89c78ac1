import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from '@playwright/test';
import { startMcpServer } from '../harness/mcp.ts';
import { type Account, createAccount, startUserBrowser } from '../harness/user-browser.ts';

const CURSOR = '{\r\n  // my servers\r\n  "mcpServers": { "other": { "command": "x" } },\r\n}\r\n';

let account: Account;

const inAccount = (path: string) => join(account.dir, path);
const read = (path: string) => readFileSync(inAccount(path), 'utf8');

function write(path: string, text: string): void {
  mkdirSync(dirname(inAccount(path)), { recursive: true });
  writeFileSync(inAccount(path), text);
}

/** Every file, with when it was last written. */
function files(): Record<string, number> {
  const paths = readdirSync(account.dir, { recursive: true, encoding: 'utf8' }).filter(
    (path) => !path.includes('node_modules'),
  );
  return Object.fromEntries(
    paths.flatMap((path) =>
      statSync(inAccount(path)).isFile() ? [[path, statSync(inAccount(path)).mtimeMs]] : [],
    ),
  );
}

test.beforeEach(() => {
  account = createAccount();
  write('.cursor/mcp.json', CURSOR);
});

test.afterEach(() => account.remove());

test('init changes nothing on a dry run or a second run, and uninstall undoes it', () => {
  write('.codex/config.toml', '# mine\nmodel = "m"\n');
  const before = files();
  expect(account.pen('init', '--dry-run').stdout).toContain('Would: Add PEN to Cursor');
  expect(account.pen('init').stderr).toContain('--yes');
  expect(files()).toEqual(before);

  expect(account.pen('init', '--yes')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('Load unpacked'),
  });
  expect(read('.cursor/mcp.json')).toMatch(/my servers[\s\S]*"pen"[\s\S]*"other"/);
  expect(read('.cursor/mcp.json.pen-backup')).toBe(CURSOR);
  const installed = files();
  expect(account.pen('init', '--yes').stdout).toContain('Nothing to change.');
  expect(files()).toEqual(installed);

  write('.codex/config.toml', `${read('.codex/config.toml')}\n[added_later]\nkept = true\n`);
  write('.pen/documents/baselines/mine.json', '{}');
  expect(account.pen('uninstall', '--yes').status).toBe(0);
  expect(read('.cursor/mcp.json')).toBe(CURSOR);
  expect(read('.codex/config.toml')).toBe('# mine\nmodel = "m"\n\n[added_later]\nkept = true\n');
  const kept = ['.codex/config.toml.pen-backup', '.pen/documents/baselines/mine.json'].map((path) =>
    join(path),
  );
  expect(Object.keys(files()).sort()).toEqual([...Object.keys(before), ...kept].sort());
});

test('init leaves a file that it cannot parse alone, and says what to add', () => {
  write('.gemini/settings.json', '{ "mcpServers": ');
  const { status, stdout } = account.pen('init', '--yes', '--client', 'gemini', 'cursor');
  expect(stdout).toMatch(/Left .*settings\.json alone: .* on line 1.*"command"/);
  expect(status).toBe(1);
  expect(read('.gemini/settings.json')).toBe('{ "mcpServers": ');
  expect(read('.cursor/mcp.json')).toContain('"pen"');
  expect(account.pen('init', '--yes', '--client', 'emacs')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no client "emacs"'),
  });
});

test('init edits inline TOML tables, and prints TOML for a file that it cannot parse', () => {
  write('.codex/config.toml', 'mcp_servers = { pen = { url = "http://localhost:6100/mcp" }, x = {} }\n');
  expect(account.pen('init', '--yes', '--client', 'codex').status).toBe(0);
  expect(read('.codex/config.toml')).toMatch(/^mcp_servers = \{ pen = \{ command = .* \}, x = \{\} \}\n$/);
  expect(read('.codex/config.toml')).not.toContain('url =');
  write('.codex/config.toml', 'a = = 1');
  expect(account.pen('init', '--yes', '--client', 'codex').stdout).toMatch(
    /\[mcp_servers\.pen\]\n.*command = /,
  );
});

test("the client's entry runs with a bare PATH, and doctor names each broken link", async () => {
  expect(account.pen('doctor')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/✗ Install: .*\n +Run `pen init`/),
  });
  const profile = ['--user-data-dir', inAccount('profile')];
  account.pen('init', '--yes', '--client', 'claude-code', ...profile);
  expect(account.pen('doctor').stdout).toMatch(/✗ Extension: no browser is connected\n.*Load unpacked/);

  const user = await startUserBrowser(account, { env: { PATH: '/usr/bin:/bin' } });
  try {
    expect(account.pen('init', '--yes', '--wait', '20', '--client', 'none', ...profile).stdout).toContain(
      'Connected to',
    );
    expect(account.pen('doctor')).toMatchObject({ status: 0, stdout: expect.not.stringMatching(/[✗⚠]/) });
    const { command, args } = JSON.parse(read('.mcp.json')).mcpServers.pen;
    expect(args[0].startsWith(account.home)).toBe(true);
    const server = await startMcpServer(command, args, { env: { ...account.env, PATH: '' } });
    expect(await server.text('pen_list_pages')).not.toContain('PEN launched');
    await server.close();
  } finally {
    await user.close();
  }

  const manifest = inAccount('profile/NativeMessagingHosts/dev.pen.host.json');
  rmSync(manifest);
  rmSync(join(account.home, 'app/dist/bridge/pen.js'));
  expect(account.pen('doctor').stdout).toMatch(
    /another build[\s\S]*✗ Host .*missing[\s\S]*✗ Claude Code: its command does not start/,
  );
  account.pen('init', '--yes', '--client', 'none', ...profile);
  expect([existsSync(manifest), account.pen('doctor').stdout.match(/✗/g)?.length]).toEqual([true, 1]);
});
