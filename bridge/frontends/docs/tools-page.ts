import type { z } from 'zod';
import { count } from '../../../shared/base/units.ts';
import { DEFAULT_BUDGET } from '../../../shared/report/budget/budget.ts';
import { tableCell } from '../../../shared/report/format/escape.ts';
import type { BridgeTool } from '../../pipeline/context.ts';
import { isImpliedBound, jsonSchemaOf } from '../mcp/tool-list.ts';
import { PARAMETER_NOTES, SHARED_NOTES } from './parameter-notes.ts';

type JsonSchema = z.core.JSONSchema.JSONSchema;

const INTRODUCTION = `# Tools

<!-- Written by \`npm run docs\` from the tools' declarations. -->

Every reply keeps to the tool's line bound and to ${count(DEFAULT_BUDGET.bytes)} bytes unless the call gives \`maxOutputLines\`.`;

const code = (value: unknown): string => `\`${String(value)}\``;
const row = (cells: string[]): string => `| ${cells.map(tableCell).join(' | ')} |`;
const table = (labels: string[], rows: string[][]): string =>
  [row(labels), `|${'---|'.repeat(labels.length)}`, ...rows.map(row)].join('\n');

function describeRange({ minimum, maximum }: JsonSchema): string {
  const [low, high] = [minimum, maximum].map((bound) =>
    bound === undefined || isImpliedBound(bound) ? '' : count(bound),
  );
  if (low && high) return `, ${low} to ${high}`;
  return (low && `, at least ${low}`) || (high && `, at most ${high}`);
}

function describeType(schema: JsonSchema | boolean | undefined): string {
  if (typeof schema !== 'object') return 'any';
  if (schema.enum) return schema.enum.map(code).join(', ');
  if (schema.items && !Array.isArray(schema.items)) return `list of ${describeType(schema.items)}`;
  if (schema.properties?.action && schema.properties.selector) return 'steps';
  const fields = Object.keys(schema.properties ?? {}).map(
    (name) => name + (schema.required?.includes(name) ? '' : '?'),
  );
  return fields.length > 0
    ? code(`{${fields.join(', ')}}`)
    : `${schema.type ?? 'any'}${describeRange(schema)}`;
}

function noteFor(tool: string, parameter: string): string {
  const note =
    PARAMETER_NOTES[tool]?.[parameter] ?? (SHARED_NOTES[parameter] && '[Shared](#shared-parameters)');
  if (note) return note;
  throw new Error(
    `${tool} has no note for ${parameter}. Add one to bridge/frontends/docs/parameter-notes.ts.`,
  );
}

function parameterTable(tool: BridgeTool): string {
  const { properties = {}, required = [] } = jsonSchemaOf(tool);
  const rows = Object.entries(properties).map(([name, schema]) => {
    const { default: usual } = typeof schema === 'object' ? schema : {};
    const whenMissing = usual === undefined ? '' : code(JSON.stringify(usual));
    return [
      code(name),
      describeType(schema),
      required.includes(name) ? 'required' : whenMissing,
      noteFor(tool.name, name),
    ];
  });
  return rows.length > 0 ? table(['Parameter', 'Type', 'Default', 'Note'], rows) : 'No parameters.';
}

function facts(tool: BridgeTool): string {
  const {
    lines = DEFAULT_BUDGET.lines,
    annotations,
    lock,
    locksWhen,
    cooldownSeconds,
    deepLink,
    needsEval,
  } = tool;
  return [
    `At most ${lines} lines.`,
    annotations.readOnlyHint && 'Read-only.',
    lock && `${locksWhen ? 'May take' : 'Takes'} the ${lock} lock.`,
    cooldownSeconds && `Cools down for ${cooldownSeconds} s.`,
    deepLink && { required: 'Needs the deep link.', optional: 'Tells more with the deep link.' }[deepLink],
    needsEval && 'Listed only with `--allow-eval`.',
  ]
    .filter(Boolean)
    .join(' ');
}

export function toolsPage(tools: BridgeTool[]): string {
  const contents = table(
    ['Tool', 'Does'],
    tools.map(({ name, title }) => [`[${name}](#${name})`, title]),
  );
  const shared = table(
    ['Parameter', 'Note'],
    Object.entries(SHARED_NOTES).map(([name, note]) => [code(name), note]),
  );
  const sections = tools.flatMap((tool) => [
    `## ${tool.name}`,
    tool.description,
    tool.details,
    parameterTable(tool),
    facts(tool),
  ]);
  return `${[INTRODUCTION, contents, '## Shared parameters', shared, ...sections].filter(Boolean).join('\n\n')}\n`;
}
