import { type Command, Option } from 'commander';
import type { z } from 'zod';
import { jsonArgument } from './json-input.ts';

type JsonSchema = z.core.JSONSchema.JSONSchema;

const NAMES: Record<string, string> = { integer: 'n', number: 'n', string: 'text', object: 'json' };

/** `forceGC` gives `force-gc`. */
const kebab = (name: string): string => name.replace(/([a-z\d])([A-Z])/g, '$1-$2').toLowerCase();

const asSchema = (schema: unknown): JsonSchema => (typeof schema === 'object' ? { ...schema } : {});

/** What is no number stays text, and the tool's own check then names the parameter. */
export function toNumber(text: string): number | string {
  return text.trim() !== '' && Number.isFinite(Number(text)) ? Number(text) : text;
}

function toValue(text: string, schema: JsonSchema, flag: string): unknown {
  const types = [schema, ...(schema.anyOf ?? [])].flatMap((one) => one.type ?? []);
  if (types.includes('array')) {
    const items = asSchema(schema.items);
    if (text.trimStart().startsWith('[') || items.type === 'object') return [jsonArgument(text, flag)].flat();
    // A URL pattern may hold a comma; a name from a fixed list cannot.
    return (items.enum ? text.split(',') : [text]).map((item) => toValue(item, items, flag));
  }
  if (types.includes('object')) return jsonArgument(text, flag);
  if (types.includes('boolean') && /^(true|false)$/.test(text)) return text === 'true';
  return types.includes('number') || types.includes('integer') ? toNumber(text) : text;
}

function describe(schema: JsonSchema, required: boolean): string {
  const items = asSchema(schema.items);
  const range =
    schema.minimum !== undefined &&
    (schema.maximum ?? Infinity) < 1e9 &&
    `${schema.minimum} to ${schema.maximum}`;
  const facts = [
    required && 'required',
    (schema.enum ?? items.enum)?.join(', '),
    range,
    schema.type === 'array' && (items.type === 'object' ? 'JSON or @file, repeatable' : 'repeatable'),
    schema.default !== undefined && `default: ${schema.default}`,
  ].filter(Boolean);
  return [schema.description, facts.length > 0 && `(${facts.join('; ')})`].filter(Boolean).join(' ');
}

/**
 * Gives a command a flag for each parameter, as `--full-page` and as `--fullPage`.
 * Parsing the command then fills in the object that is returned.
 */
export function addToolFlags(
  command: Command,
  { properties = {}, required = [] }: JsonSchema,
): Record<string, unknown> {
  const args: Record<string, unknown> = {};
  for (const [name, property] of Object.entries(properties)) {
    const schema = asSchema(property);
    const isList = schema.type === 'array';
    const valueName = NAMES[String(isList ? asSchema(schema.items).type : schema.type)] ?? 'value';
    const placeholder = schema.type === 'boolean' ? '[true|false]' : `<${valueName}>`;
    for (const spelling of new Set([kebab(name), name])) {
      const option = new Option(`--${spelling} ${placeholder}`, describe(schema, required.includes(name)));
      command.addOption(option.hideHelp(spelling !== kebab(name)));
      command.on(`option:${spelling}`, (text?: string | null) => {
        const value = toValue(text ?? 'true', schema, `--${spelling}`);
        args[name] = isList ? [args[name] ?? [], value].flat() : value;
      });
      if (schema.type !== 'boolean') continue;
      command.addOption(new Option(`--no-${spelling}`).hideHelp());
      command.on(`option:no-${spelling}`, () => Object.assign(args, { [name]: false }));
    }
  }
  return args;
}
