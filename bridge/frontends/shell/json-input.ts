import { readFileSync, statSync } from 'node:fs';
import { type ParseError, parse, printParseErrorCode } from 'jsonc-parser';
import { messageOf, PenError } from '../../../shared/base/pen-error.ts';
import { bytes } from '../../../shared/base/units.ts';
import { decodeTextFile, withoutFence } from '../../base/text-file.ts';
import { claimStandardInput, namesStandardInput } from '../../store/standard-input.ts';

const MAX_FILE_BYTES = 5_000_000;
const STANDARD_INPUT = 0;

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

function readSmallFile(file: string | number): Buffer {
  const tooLarge = new Error(`It is over ${bytes(MAX_FILE_BYTES)}.`);
  if (typeof file === 'string' && statSync(file).size > MAX_FILE_BYTES) throw tooLarge;
  const content = readFileSync(file);
  if (content.length > MAX_FILE_BYTES) throw tooLarge;
  return content;
}

/** `-` is standard input. */
export function readJsonFile(path: string): unknown {
  const isPiped = namesStandardInput(path);
  if (isPiped) claimStandardInput();
  let content: Buffer;
  try {
    content = readSmallFile(isPiped ? STANDARD_INPUT : path);
  } catch (error) {
    throw new PenError(`Could not read ${path}.`, messageOf(error), 'Check the path.');
  }
  const source = isPiped ? 'Standard input' : path;
  const text = withoutFence(decodeTextFile(content));
  if (text.trim() === '')
    throw new PenError(`${source} is empty.`, 'It should hold JSON.', 'Check what wrote it.');
  return parseJson(text, source);
}

/** JSON, `@file`, or `-`. */
export function jsonArgument(text: string, source: string): unknown {
  if (text === '-') return readJsonFile(text);
  return text.startsWith('@') ? readJsonFile(text.slice(1)) : parseJson(text, source);
}
