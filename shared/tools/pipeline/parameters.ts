import { z } from 'zod';
import { PenError } from '../../base/pen-error.ts';
import { clip, count } from '../../base/units.ts';
import { MAX_BUDGET } from '../../report/budget/budget.ts';
import type { Tool } from '../tool.ts';

type Declaration = Pick<Tool, 'name' | 'schema' | 'openEnded'>;

const MAX_PROBLEMS = 3;
const MAX_VALUE_CHARS = 80;

const maxOutputLinesSchema = z.int().min(1).max(MAX_BUDGET.lines).optional();

/** What a tool takes, with the parameter that the pipeline adds to open-ended ones. */
export function inputSchemaOf(tool: Declaration): z.ZodObject {
  return tool.openEnded ? tool.schema.safeExtend({ maxOutputLines: maxOutputLinesSchema }) : tool.schema;
}

export function showValue(value: unknown): string {
  return clip(
    typeof value === 'number' ? String(value) : (JSON.stringify(value) ?? 'nothing'),
    MAX_VALUE_CHARS,
  );
}

function pathName(path: PropertyKey[]): string {
  return path
    .map((key, i) => (typeof key === 'number' ? `[${key}]` : `${i > 0 ? '.' : ''}${String(key)}`))
    .join('');
}

function requirement(issue: z.core.$ZodIssue): string | undefined {
  const unit = (origin: string): string => ({ string: ' characters', array: ' items' })[origin] ?? '';
  switch (issue.code) {
    case 'invalid_type': {
      const type = { int: 'integer', record: 'object' }[String(issue.expected)] ?? issue.expected;
      return `${/^[aeiou]/.test(type) ? 'an' : 'a'} ${type}`;
    }
    case 'invalid_value':
      return `one of ${issue.values.join(', ')}`;
    case 'too_small':
      return `${issue.inclusive ? 'at least' : 'over'} ${issue.minimum}${unit(issue.origin)}`;
    case 'too_big':
      return `${issue.inclusive ? 'at most' : 'under'} ${issue.maximum}${unit(issue.origin)}`;
    default:
      return undefined;
  }
}

function describeIssue(issue: z.core.$ZodIssue, input: unknown): string {
  if (issue.code === 'unrecognized_keys') {
    const names = issue.keys.slice(0, MAX_PROBLEMS).map((key) => pathName([...issue.path, clip(key, 40)]));
    return `${names.join(', ')} ${names.length > 1 ? 'are' : 'is'} not known`;
  }
  const name = pathName(issue.path);
  const value = issue.path.reduce<unknown>((parent, key) => Reflect.get(Object(parent), key), input);
  const needed = requirement(issue);
  const message = issue.message.replace(/\.$/, '');
  if (!needed) return name ? `${name}: ${message}; received ${showValue(value)}` : message;
  if (value === undefined) return `${name} is missing; it must be ${needed}`;
  return `${name || 'it'} must be ${needed}; received ${showValue(value)}`;
}

/** Names each key at fault, what it must be, and the value received. */
export function describeIssues({ issues }: z.ZodError, input: unknown): string {
  const listed = issues.slice(0, MAX_PROBLEMS).map((issue) => describeIssue(issue, input));
  if (issues.length > MAX_PROBLEMS)
    listed.push(`${count(issues.length - MAX_PROBLEMS)} more problems follow`);
  return `${listed.join('. ')}.`;
}

function refusal(tool: Declaration, why: string): PenError {
  const names = Object.keys(inputSchemaOf(tool).shape);
  const next =
    names.length > 0 ? `Correct it and call again. It takes: ${names.join(', ')}.` : 'Call it with {}.';
  return new PenError(`Invalid parameters for ${tool.name}.`, why, next);
}

export interface Parameters {
  args: Record<string, unknown>;
  maxOutputLines?: number;
}

/** Some models send null for every parameter, and every field of a step, that they mean to leave out. */
function withoutNulls(fields: object): Record<string, unknown> {
  const inList = (item: unknown): unknown =>
    item && typeof item === 'object' && !Array.isArray(item)
      ? Object.fromEntries(Object.entries(item).filter(([, value]) => value !== null))
      : item;
  return Object.fromEntries(
    Object.entries(fields).flatMap(([name, value]) =>
      value === null ? [] : [[name, Array.isArray(value) ? value.map(inList) : value]],
    ),
  );
}

/** Every tool honours `maxOutputLines`, though only open-ended ones spend tokens on listing it. */
export function parseParameters(tool: Declaration, input: unknown): Parameters {
  const given = input ?? {};
  if (typeof given !== 'object' || Array.isArray(given))
    throw refusal(tool, `The arguments must be an object; received ${showValue(input)}.`);
  const { maxOutputLines, ...rest } = withoutNulls(given);
  const lines = maxOutputLinesSchema.safeParse(maxOutputLines);
  if (!lines.success) {
    const range = `an integer from 1 to ${count(MAX_BUDGET.lines)}`;
    throw refusal(tool, `maxOutputLines must be ${range}; received ${showValue(maxOutputLines)}.`);
  }
  const parsed = tool.schema.safeParse(rest);
  if (!parsed.success) throw refusal(tool, describeIssues(parsed.error, rest));
  return { args: parsed.data, maxOutputLines: lines.data };
}
