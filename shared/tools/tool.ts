import type { z } from 'zod';
import type { LockName } from '../protocol/extension-api.ts';
import type { Report } from '../report/report.ts';
import type { ToolContext } from './context.ts';

/** One declaration feeds MCP, the command line, the panel and docs/tools.md. */
export interface Tool<Schema extends z.ZodObject = z.ZodObject, Context = ToolContext> {
  name: `pen_${string}`;
  title: string;
  /** Sent to every model on every session: one or two short sentences. */
  description: string;
  /** More for docs/tools.md, where length is free. */
  details?: string;
  /** Flat. */
  schema: Schema;
  annotations: { readOnlyHint: boolean; destructiveHint?: boolean; idempotentHint?: boolean };
  /** The most lines of a reply with default arguments. 100 if left out. */
  lines?: number;
  /** Its output has no natural end, so it also takes `maxOutputLines`. */
  openEnded?: boolean;
  /** The line budget that these arguments ask for by other means than `maxOutputLines`. */
  requestedLines?(args: z.output<Schema>): number | undefined;
  lock?: LockName;
  /** Narrows `lock` to some calls. */
  locksWhen?(args: z.output<Schema>): boolean;
  cooldownSeconds?: number;
  deepLink?: 'required' | 'optional';
  /** Listed only with --allow-eval. */
  needsEval?: boolean;
  run(args: z.output<Schema>, context: Context): Promise<Report>;
}

export function defineTool<Schema extends z.ZodObject, Context = ToolContext>(
  tool: Tool<Schema, Context>,
): Tool<Schema, Context> {
  return tool;
}
