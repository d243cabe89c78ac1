import { parse, stringify } from 'smol-toml';

type Table = Record<string, unknown>;

export const isTable = (value: unknown): value is Table =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

function tryParse(text: string): Table | undefined {
  try {
    return parse(text);
  } catch {
    return undefined;
  }
}

/** Splits only where what came before is whole, so never inside a string, an array or an inline table. */
function splitWhole(text: string, separator: string, isWhole: (part: string) => unknown): string[] {
  const parts: string[] = [];
  let open: string[] = [];
  for (const piece of text.split(separator)) {
    open.push(piece);
    if (!isWhole(open.join(separator))) continue;
    parts.push(open.join(separator));
    open = [];
  }
  return open.length > 0 ? [...parts, open.join(separator)] : parts;
}

function inline(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(inline).join(', ')}]`;
  if (!isTable(value)) return JSON.stringify(value);
  const key = (name: string): string => (/^[\w-]+$/.test(name) ? name : JSON.stringify(name));
  const members = Object.entries(value).map(([name, member]) => `${key(name)} = ${inline(member)}`);
  return `{ ${members.join(', ')} }`;
}

/** An inline table cannot be added to from outside, so the entry goes between its braces. */
function editInlineTable(statement: string, name: string, entry: Table | undefined): string {
  const start = statement.indexOf('{') + 1;
  const end = splitWhole(statement, '}', (part) => tryParse(`${part}}`))[0].length;
  const keysOf = (member: string): unknown => tryParse(`table = {${member}}`)?.table;
  const others = splitWhole(statement.slice(start, end), ',', keysOf).filter(
    (member) => !(name in Object(keysOf(member))),
  );
  const members = entry ? [` ${name} = ${inline(entry)}`, ...others.filter((text) => text.trim())] : others;
  return statement.slice(0, start) + members.join(',') + statement.slice(end);
}

/**
 * Sets or removes `table.name`, whether it is written as a table, an inline table or dotted keys. No TOML library
 * keeps comments, so its statements are cut out and written anew at the end. Lines end with \n.
 */
export function editToml(text: string, table: string, name: string, entry: Table | undefined): string {
  let header = '';
  let placed = false;
  const kept = splitWhole(text, '\n', tryParse).flatMap((statement) => {
    if (/^\s*#/.test(statement)) return [statement];
    const isHeader = /^\s*\[/.test(statement);
    if (isHeader) header = statement;
    const servers = tryParse(isHeader ? statement : `${header}\n${statement}`)?.[table];
    if (!isTable(servers)) return [statement];
    if (header !== '' || !/^[^.=]*=/.test(statement)) return name in servers ? [] : [statement];
    placed = true;
    return [editInlineTable(statement, name, entry)];
  });
  const own = entry && !placed ? stringify({ [table]: { [name]: entry } }) : '';
  return `${[kept.join('\n').trimEnd(), own.trim()].filter(Boolean).join('\n\n')}\n`;
}
