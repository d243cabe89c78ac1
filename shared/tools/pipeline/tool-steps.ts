import type { z } from 'zod';
import { PenError } from '../../base/pen-error.ts';
import { abortable } from '../../base/waiting.ts';
import type { Report } from '../../report/report.ts';
import type { ToolContext } from '../context.ts';
import type { Tool } from '../tool.ts';
import type { Step } from './compose.ts';
import { type Parameters, parseParameters } from './parameters.ts';

/** One call on its way through the steps, each of which fills in more. */
export interface ToolCall<Context extends ToolContext = ToolContext> extends Partial<Parameters> {
  tool: Tool<z.ZodObject, Context>;
  /** As the caller sent it. */
  input: unknown;
  context: Context;
  report?: Report;
}

export const validate: Step<ToolCall> = (call, next) => {
  Object.assign(call, parseParameters(call.tool, call.input));
  return next();
};

export const hasCooldown = ({ tool }: ToolCall): boolean => tool.cooldownSeconds !== undefined;

/** Makes the step, which remembers when each tool last succeeded. */
export function cooldown(now: () => number = () => performance.now()): Step<ToolCall> {
  const readyAtMs = new Map<string, number>();
  return async ({ tool: { name, cooldownSeconds = 0 } }, next) => {
    const waitMs = (readyAtMs.get(name) ?? -Infinity) - now();
    if (waitMs > 0)
      throw new PenError(
        `${name} is cooling down.`,
        `It disturbs the page, so it rests for ${cooldownSeconds}s after each run.`,
        `Wait ${Math.ceil(waitMs / 100) / 10}s and call it again, or start PEN with --no-cooldown.`,
      );
    await next();
    readyAtMs.set(name, now() + cooldownSeconds * 1000);
  };
}

export const needsLock = ({ tool, args = {} }: ToolCall): boolean =>
  tool.lock !== undefined && (tool.locksWhen?.(args) ?? true);

/** The extension frees the lock when the call ends. */
export const lock: Step<ToolCall> = async ({ tool, context }, next) => {
  if (tool.lock) await abortable(context.browser.lock(tool.lock), context.signal);
  await next();
};

/** Gives up as soon as the signal aborts, whether or not the tool notices. */
export const run: Step<ToolCall> = async (call, next) => {
  call.context.signal.throwIfAborted();
  call.report = await abortable(call.tool.run(call.args ?? {}, call.context), call.context.signal);
  await next();
};
