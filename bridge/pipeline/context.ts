import type { z } from 'zod';
import type { Budget } from '../../shared/report/budget/budget.ts';
import type { ToolContext } from '../../shared/tools/context.ts';
import type { Tool } from '../../shared/tools/tool.ts';
import type { Log } from '../base/log.ts';
import type { Options } from '../base/options.ts';
import type { BrowserClient, OpenCall } from '../browser/browser-client.ts';
import type { BridgeDeepLink, DeepLinks } from '../browser/deep-link/deep-links.ts';
import type { Roots } from '../store/files/roots.ts';
import type { OutputStore } from '../store/outputs.ts';
import type { Queries } from '../workers/query/queries.ts';
import type { Account } from './account.ts';
import type { Jobs } from './jobs.ts';

/** What the tools in bridge/tools can reach beyond what the panel has. */
export interface BridgeContext extends ToolContext {
  browser: OpenCall;
  deepLink: BridgeDeepLink;
  client: BrowserClient;
  deepLinks: DeepLinks;
  options: Options;
  roots(): Promise<Roots>;
  log: Log;
  outputs: OutputStore;
  queries: Queries;
  jobs: Jobs;
  account: Account;
  /** What the reply may take up, for a tool that bounds itself. */
  budget: Budget;
}

export interface BridgeTool extends Tool<z.ZodObject, BridgeContext> {
  /** For these arguments it shows stored text and keeps to `budget`, so its reply is not masked or stored again. */
  boundsItself?(args: Record<string, unknown>): boolean;
}
