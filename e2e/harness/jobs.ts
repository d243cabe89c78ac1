import type { McpServer, ToolReply } from './mcp.ts';

const jobIn = (text: string): string | undefined => /still running as (job-\w+)/.exec(text)?.[1];

/** A call's final reply. On a slow machine a call becomes a job, which holds its lock until it ends. */
export async function finalReply(
  pen: McpServer,
  tool: string,
  args: Record<string, unknown>,
): Promise<ToolReply> {
  let reply = await pen.call(tool, args);
  for (let id = jobIn(reply.text); id; id = jobIn(reply.text)) reply = await pen.call('pen_output', { id });
  return reply;
}

export async function finalText(
  pen: McpServer,
  tool: string,
  args: Record<string, unknown>,
): Promise<string> {
  return (await finalReply(pen, tool, args)).text;
}
