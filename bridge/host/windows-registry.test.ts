import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { hostScript } from './registration.ts';
import { registerForLaunchOnWindows, windowsRegistry } from './windows-registry.ts';

const CHROME = 'HKCU\\Software\\Google\\Chrome\\NativeMessagingHosts';
const FOR_TESTING = 'HKCU\\Software\\Google\\Chrome for Testing\\NativeMessagingHosts';

/** Stands in for reg.exe, which cannot be run here. */
function simulatedRegistry() {
  const values = new Map();
  return windowsRegistry(([verb, key, ...rest]) => {
    if (verb === 'add') return void values.set(key, rest[rest.indexOf('/d') + 1]);
    if (!values.has(key)) throw new Error('The system was unable to find the specified registry key.');
    if (verb === 'delete') return void values.delete(key);
    const value = values.get(key).replaceAll('\\', '\\\\');
    const text = `\ufeffWindows Registry Editor Version 5.00\r\n\r\n[${key}]\r\n@="${value}"\r\n\r\n`;
    writeFileSync(rest[0], text, 'utf16le');
  });
}

function newHome() {
  const home = mkdtempSync(join(tmpdir(), 'pen-José-'));
  onTestFinished(() => rmSync(home, { recursive: true }));
  return home;
}

test.each(['C:\\Users\\José\\.pen\\host.json', 'C:\\Users\\山田 太郎\\n.json', '\\\\server\\Иван\\h.json'])(
  'reads back %s',
  (path) => {
    const registry = simulatedRegistry();
    registry.write(CHROME, path);
    expect(registry.read(CHROME)).toBe(path);
    registry.remove(CHROME);
    expect(registry.read(CHROME)).toBeUndefined();
  },
);

test("a launch keeps a working entry, and adds Chrome for Testing's", () => {
  const [home, registry] = [newHome(), simulatedRegistry()];
  const installed = join(home, 'installed.json');
  writeFileSync(installed, '{}');
  registry.write(CHROME, installed);
  registerForLaunchOnWindows(home, 'host.js', { registry, env: {} });
  expect([registry.read(CHROME), registry.read(FOR_TESTING)]).toEqual([
    installed,
    join(home, 'launch-host', 'dev.pen.host.json'),
  ]);
});

test.each([
  [{ SYSTEMROOT: 'D:\\Win' }, 'D:\\Win\\System32\\cmd.exe'],
  [{ COMSPEC: 'E:\\cmd.exe' }, 'E:\\cmd.exe'],
])('a browser launched with %j gets a COMSPEC', (env, COMSPEC) => {
  const registry = simulatedRegistry();
  expect(registerForLaunchOnWindows(newHome(), 'host.js', { registry, env })).toEqual({ COMSPEC });
});

test("the batch file keeps chcp away from the host's input", () => {
  expect(hostScript({ node: 'n', entry: 'e', env: {} }, 'win32')).toContain('\r\nchcp 65001 <nul >nul\r\n');
});
