import { readFileSync, statSync } from 'node:fs';
import { type ParseError, parse, printParseErrorCode } from 'jsonc-parser';
import { messageOf, PenError } from '../../../shared/base/pen-error.ts';
import { bytes } from '../../../shared/base/units.ts';

const MAX_FILE_BYTES = 5_000_000;

/** JSON as people write it, with comments and trailing commas. `source` names it in an error. */
export function parseJson(text: string, source: string): unknown {
  const errors: ParseError[] = [];
  const value: unknown = parse(text, errors, { allowTrailingComma: true });
  if (errors.length === 0) return value;
  const lines = text.slice(0, errors[0].offset).split('\n');
  throw new PenError(
    `${source} is not valid JSON.`,
    `${printParseErrorCode(errors[0].error)} at line ${lines.length}, column ${lines[lines.length - 1].length + 1}.`,
    'Correct it. Keys and strings need double quotes, which a shell removes unless they are inside single ones.',
  );
}

export function readJsonFile(path: string): unknown {
  let content: Buffer;
  try {
    if (statSync(path).size > MAX_FILE_BYTES) throw new Error(`It is over ${bytes(MAX_FILE_BYTES)}.`);
    content = readFileSync(path);
  } catch (error) {
    throw new PenError(`Could not read ${path}.`, messageOf(error), 'Check the path.');
  }
  // Windows PowerShell redirects to UTF-16. The decoder drops either kind of byte order mark.
  const encoding = content[0] === 0xff && content[1] === 0xfe ? 'utf-16le' : 'utf-8';
  return parseJson(new TextDecoder(encoding).decode(content), path);
}

/** JSON, or `@file`. */
export function jsonArgument(text: string, source: string): unknown {
  return text.startsWith('@') ? readJsonFile(text.slice(1)) : parseJson(text, source);
}
