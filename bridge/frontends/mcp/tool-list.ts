import type { Tool as ListedTool } from '@modelcontextprotocol/sdk/types.js';
import { z } from 'zod';
import { inputSchemaOf } from '../../../shared/tools/pipeline/parameters.ts';
import type { BridgeTool } from '../../pipeline/context.ts';

/** Every model pays for these in every session, and the server's own check says more when one is broken. */
const UNLISTED = [
  '$schema',
  'additionalProperties',
  'propertyNames',
  'minLength',
  'maxLength',
  'minItems',
  'maxItems',
  'pattern',
  'format',
];

type JsonSchema = z.core.JSONSchema.JSONSchema;

/** zod spells out the range of every integer. */
export const isImpliedBound = (value: unknown): boolean =>
  typeof value === 'number' && Math.abs(value) === Number.MAX_SAFE_INTEGER;

function compact(schema: JsonSchema): JsonSchema {
  const lean: JsonSchema = Object.fromEntries(
    Object.entries(schema).filter(([key, value]) => !UNLISTED.includes(key) && !isImpliedBound(value)),
  );
  if (typeof schema.items === 'object' && !Array.isArray(schema.items)) lean.items = compact(schema.items);
  if (schema.properties)
    lean.properties = Object.fromEntries(
      Object.entries(schema.properties).map(([name, value]) => [
        name,
        typeof value === 'object' ? compact(value) : value,
      ]),
    );
  return lean;
}

export function jsonSchemaOf(tool: BridgeTool): JsonSchema {
  return z.toJSONSchema(inputSchemaOf(tool), { io: 'input', unrepresentable: 'any' });
}

export function listTool(tool: BridgeTool): ListedTool {
  const { properties = {}, required } = compact(jsonSchemaOf(tool));
  const { readOnlyHint, destructiveHint = false, idempotentHint } = tool.annotations;
  return {
    name: tool.name,
    description: tool.description,
    inputSchema: { type: 'object', properties: Object(properties), required },
    // The other hints mean nothing for a tool that only reads, and a client assumes "destructive" unless told.
    annotations: readOnlyHint
      ? { readOnlyHint }
      : { readOnlyHint, destructiveHint, idempotentHint: idempotentHint || undefined },
  };
}
