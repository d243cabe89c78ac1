import { expect, test } from 'vitest';
import { decodeTextFile, withoutFence } from './text-file.ts';

const TEXT = '{"text":"café"}';

test.each([
  ['UTF-8 with a mark', Buffer.from(`\ufeff${TEXT}`)],
  ['UTF-16', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
  ['UTF-16, big-endian and unmarked', Buffer.from(TEXT, 'utf16le').swap16()],
  ['windows-1252', Buffer.from(TEXT, 'latin1')],
])('reads %s', (_, content) => {
  expect(decodeTextFile(content)).toBe(TEXT);
});

test('takes off a Markdown fence, and moves no line', () => {
  expect(withoutFence('```json\r\n{"a":"```"}\r\n```\r\n')).toBe('\r\n{"a":"```"}\r\n\r\n');
});
