import type { ErrorParts } from '../../shared/base/pen-error.ts';
import type { Layout } from '../../shared/report/format/render.ts';
import type { ToolCall } from '../../shared/tools/pipeline/tool-steps.ts';
import type { Config, OutputRules } from '../base/config/schema.ts';
import type { BridgeContext, BridgeTool } from './context.ts';
import type { Reply } from './session.ts';

export interface Call extends ToolCall<BridgeContext> {
  tool: BridgeTool;
  /** The config's rules for this tool. */
  rules: OutputRules;
  layout?: Layout;
  /** The reply will lack some of the full text. */
  overflows?: boolean;
  /** Where the full text went, or why it could not be kept. */
  stored?: { id: string } | { id?: undefined; failure: ErrorParts };
  error?: ErrorParts;
  reply?: Reply;
  /** For the debug log. */
  stageMs?: Record<string, number>;
}

export function rulesFor(tool: string, { output }: Config): OutputRules {
  return { ...output, ...output.tools[tool] };
}
