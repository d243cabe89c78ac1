import { expect, test } from 'vitest';
import { browserFlags } from './browser-process.ts';

test('the sandbox is turned off for root only', () => {
  const command = { executable: 'chrome', profile: { userDataDir: '/p' }, headless: true };
  expect(browserFlags(command, true)).toContain('--no-sandbox');
  expect(browserFlags(command, false)).not.toContain('--no-sandbox');
});
