import type { McpServer } from './mcp.ts';

const jobIn = (text: string): string | undefined => /still running as (job-\w+)/.exec(text)?.[1];

/** A call's final text. On a slow machine a call becomes a job, which holds its lock until it ends. */
export async function finalText(
  pen: McpServer,
  tool: string,
  args: Record<string, unknown>,
): Promise<string> {
  let { text } = await pen.call(tool, args);
  for (let id = jobIn(text); id; id = jobIn(text)) ({ text } = await pen.call('pen_output', { id }));
  return text;
}
