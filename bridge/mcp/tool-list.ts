import type { Tool as ListedTool } from '@modelcontextprotocol/sdk/types.js';
import { z } from 'zod';
import { inputSchemaOf } from '../../shared/pipeline/parameters.ts';
import type { BridgeTool } from '../runtime/context.ts';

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
const BOUNDS = ['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum'];

type JsonSchema = z.core.JSONSchema.JSONSchema;

function compact(schema: JsonSchema): JsonSchema {
  const lean: JsonSchema = Object.fromEntries(
    Object.entries(schema).filter(([key]) => !UNLISTED.includes(key) && !BOUNDS.includes(key)),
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
