import { existsSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { type ParseError, parse, printParseErrorCode } from 'jsonc-parser';
import { messageOf, PenError } from '../../../shared/base/pen-error.ts';
import { describeIssues } from '../../../shared/tools/pipeline/parameters.ts';
import type { Options } from '../options.ts';
import { decodeTextFile, withoutFence } from '../text-file.ts';
import { type Config, configSchema } from './schema.ts';

const MAX_CONFIG_BYTES = 1_000_000;
const NEXT = 'Correct the file; docs/configuration.md lists every key.';

function readText(path: string): string {
  try {
    const stats = statSync(path);
    if (!stats.isFile() || stats.size > MAX_CONFIG_BYTES)
      throw new Error('It is not a file of at most 1 MB.');
    return withoutFence(decodeTextFile(readFileSync(path)));
  } catch (error) {
    throw new PenError(
      `Could not read the config file ${path}.`,
      messageOf(error),
      'Check the path given to --config.',
    );
  }
}

function parseJsonc(path: string, text: string): unknown {
  const errors: ParseError[] = [];
  const value = parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  if (errors.length === 0) return value ?? {};
  const line = text.slice(0, errors[0].offset).split('\n').length;
  throw new PenError(
    `${path} is not valid JSON.`,
    `${printParseErrorCode(errors[0].error)} on line ${line}.`,
    NEXT,
  );
}

/** --config, or the pen.config.json of the first root that has one. */
export function findConfig({ configFile }: Pick<Options, 'configFile'>, roots: string[]): string | undefined {
  return configFile ?? roots.map((root) => join(root, 'pen.config.json')).find((path) => existsSync(path));
}

/** Without a file, the defaults. */
export function loadConfig(
  path: string | undefined,
  options: Pick<Options, 'configFile'>,
  toolNames: string[],
): Config {
  if (path === undefined) return configSchema.parse({});
  const value = parseJsonc(path, readText(path));
  const refuse = (why: string): never => {
    throw new PenError(`The config file ${path} is not valid.`, why, NEXT);
  };
  const { data, error } = configSchema.safeParse(value);
  if (error) return refuse(describeIssues(error, value));
  const stranger = Object.keys(data.output.tools).find((name) => !toolNames.includes(name));
  if (stranger !== undefined) refuse(`output.tools.${stranger} is not the name of a tool.`);
  // The stores are shared by every project, and lower limits delete what others keep there.
  if (!options.configFile && Object(value).store !== undefined)
    refuse('store is honoured only in a file named with --config.');
  return data;
}
