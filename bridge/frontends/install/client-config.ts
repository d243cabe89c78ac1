import { isDeepStrictEqual } from 'node:util';
import {
  applyEdits,
  findNodeAtLocation,
  modify,
  type ParseError,
  parse as parseJsonc,
  parseTree,
  printParseErrorCode,
  stripComments,
} from 'jsonc-parser';
import { parse as parseToml, stringify as toToml } from 'smol-toml';
import type { McpClient } from './clients.ts';
import { editToml, isTable } from './toml-edit.ts';

export const SERVER_NAME = 'pen';

export type Dialect = Pick<McpClient, 'format' | 'serversKey'>;
type Table = Record<string, unknown>;

const BOM = '\ufeff';

/** Throws, saying where, on text that cannot be edited safely. */
function parse(text: string, { format, serversKey }: Dialect): { servers: Table; rest: Table } {
  if (text.includes('\ufffd') || text.includes('\0')) throw new Error('it is not UTF-8');
  const errors: ParseError[] = [];
  const value =
    format === 'toml'
      ? parseToml(text)
      : (parseJsonc(text, errors, { allowTrailingComma: true, allowEmptyContent: true }) ?? {});
  if (errors.length > 0) {
    throw new Error(
      `${printParseErrorCode(errors[0].error)} on line ${text.slice(0, errors[0].offset).split('\n').length}`,
    );
  }
  if (!isTable(value)) throw new Error('it is not an object');
  const { [serversKey]: servers = {}, ...rest } = JSON.parse(JSON.stringify(value));
  if (!isTable(servers)) throw new Error(`"${serversKey}" is not an object`);
  return { servers, rest };
}

export function readEntry(text: string, dialect: Dialect): Table | undefined {
  const entry = parse(text.replace(BOM, ''), dialect).servers[SERVER_NAME];
  return isTable(entry) ? entry : undefined;
}

/** `modify` would also take the comments up to the next member, so the entry is cut out by its own span. */
function removeFromJson(text: string, serversKey: string): string {
  const root = parseTree(text);
  const member = root && findNodeAtLocation(root, [serversKey, SERVER_NAME])?.parent;
  if (!member) return text;
  const after = text.slice(member.offset + member.length);
  // The line break before it goes too, unless that would join what follows to a comment.
  const endsItsLine = /^[ \t]*,?[ \t]*\r?\n/.test(after);
  const before = text.slice(0, member.offset).replace(/\r?\n[ \t]*$/, (gap) => (endsItsLine ? '' : gap));
  const blanked = (part: string): string => stripComments(part, ' ');
  const following = /^\s*,/.exec(blanked(after));
  if (following) return before + after.slice(0, following[0].length - 1) + after.slice(following[0].length);
  const preceding = blanked(before).search(/,\s*$/);
  return (preceding < 0 ? before : before.slice(0, preceding) + before.slice(preceding + 1)) + after;
}

function editJson(text: string, serversKey: string, entry: Table | undefined, eol: string): string {
  if (!entry) return removeFromJson(text, serversKey);
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ';
  const formattingOptions = { insertSpaces: indent[0] === ' ', tabSize: indent.length, eol };
  // A file of comments alone has no object to add to.
  const source = parseJsonc(text) === undefined ? `${text.trimEnd()}${text.trim() && eol}{}${eol}` : text;
  // Added first: appended, it would take over a comment that trails the last member.
  return applyEdits(
    source,
    modify(source, [serversKey, SERVER_NAME], entry, { formattingOptions, getInsertionIndex: () => 0 }),
  );
}

/** Sets PEN's entry, or removes it. Comments, line ends and other servers stay. Throws rather than change anything else. */
export function writeEntry(original: string, dialect: Dialect, entry: Table | undefined): string {
  const bom = original.startsWith(BOM) ? BOM : '';
  const text = original.slice(bom.length);
  const before = parse(text, dialect);
  if (isDeepStrictEqual(before.servers[SERVER_NAME], entry)) return original;
  const eol = text.includes('\r\n') ? '\r\n' : '\n';
  const edited =
    dialect.format === 'toml'
      ? editToml(text.replaceAll('\r\n', '\n'), dialect.serversKey, SERVER_NAME, entry).replaceAll('\n', eol)
      : editJson(text, dialect.serversKey, entry, eol);
  const { [SERVER_NAME]: _replaced, ...others } = before.servers;
  const expected = { rest: before.rest, servers: entry ? { ...others, [SERVER_NAME]: entry } : others };
  if (!isDeepStrictEqual(parse(edited, dialect), expected))
    throw new Error('its layout cannot be edited safely');
  return bom + edited;
}

/** What to add to a client's file by hand, in that file's format. */
export function entryToPaste({ format, serversKey }: Dialect, entry: Table): string {
  const config = { [serversKey]: { [SERVER_NAME]: entry } };
  return format === 'toml' ? toToml(config).trim() : JSON.stringify(config);
}

/** How the clients describe a server reached over HTTP. Beside `command`, these win or make the entry invalid. */
const HTTP_FIELDS = [
  'url',
  'serverUrl',
  'httpUrl',
  'headers',
  'headersHelper',
  'http_headers',
  'env_http_headers',
  'bearer_token',
  'bearer_token_env_var',
  'auth',
  'authProviderType',
  'oauth',
  'oauth_resource',
];

/** The entry that starts this install. Flags and settings that the user added to an earlier one are kept. */
export function mergedEntry(
  existing: Table | undefined,
  server: { node: string; cli: string; env?: Table },
  extra: Table = {},
): Table {
  const oldArgs = Array.isArray(existing?.args) ? existing.args : [];
  const flags = oldArgs.includes('serve') ? oldArgs.slice(oldArgs.indexOf('serve') + 1) : [];
  const env = { ...(isTable(existing?.env) && existing.env), ...server.env };
  return {
    ...extra,
    ...Object.fromEntries(Object.entries(existing ?? {}).filter(([key]) => !HTTP_FIELDS.includes(key))),
    ...(existing?.type !== undefined && { type: 'stdio' }),
    ...(existing?.transport !== undefined && { transport: 'stdio' }),
    command: server.node,
    args: [server.cli, 'serve', ...flags],
    ...(Object.keys(env).length > 0 && { env }),
  };
}
