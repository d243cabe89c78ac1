import { isUtf8 } from 'node:buffer';
import { fromWindows1252 } from '../../shared/base/windows-1252.ts';
import { utf16Order } from '../../shared/model/captures/decode-capture.ts';

/** The text of a file that a person saved: UTF-8, PowerShell's UTF-16, or the code page of a Western Windows. */
export function decodeTextFile(content: Uint8Array): string {
  const utf16 = utf16Order([...content.subarray(0, 4)]);
  return utf16 || isUtf8(content) ? new TextDecoder(utf16).decode(content) : fromWindows1252(content);
}

/** JSON that was copied from a chat or a manual comes in a Markdown fence. Its lines keep their numbers. */
export function withoutFence(text: string): string {
  return text.trimStart().startsWith('```') ? text.replace(/^[ \t]*```\w*/gm, '') : text;
}
