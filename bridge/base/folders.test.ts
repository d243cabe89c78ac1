import { expect, test } from 'vitest';
import { canBeProject } from './folders.ts';

const mac = { platform: 'darwin', homeDir: '/Users/u', env: {} };
const windows = { platform: 'win32', homeDir: 'C:\\Users\\u', env: { SYSTEMROOT: 'C:\\WINDOWS' } };

test.each([
  [mac, ['/', '/Users', '/Users/u', '/Users/u/'], ['/Users/u/app', '/Users/u2', '/srv/app']],
  [
    windows,
    ['C:\\', 'D:\\', '\\\\server\\share\\', 'C:\\Users', 'c:\\users\\U', 'C:\\Windows\\System32'],
    ['C:\\Users\\u\\app', 'D:\\app', 'C:\\WindowsApp'],
  ],
])('tells a project from where a desktop client starts: %j', (system, refused, accepted) => {
  expect([...refused, ...accepted].filter((folder) => canBeProject(folder, system))).toEqual(accepted);
});
