import type { Documents } from '../../shared/model/captures/documents.ts';
import type { AnalysisClient } from '../../shared/protocol/workers/client.ts';
import type { Step } from '../../shared/tools/pipeline/compose.ts';
import type { Config } from '../base/config/schema.ts';
import type { Log } from '../base/log.ts';
import type { Options } from '../base/options.ts';
import type { Browsers } from '../browser/browser-client.ts';
import type { DeepLinks } from '../browser/deep-link/deep-links.ts';
import type { Call } from '../pipeline/call.ts';
import type { BridgeTool } from '../pipeline/context.ts';
import type { CaptureDiskStore } from '../store/captures.ts';
import type { OutputStore } from '../store/outputs.ts';
import type { Queries } from '../workers/query/queries.ts';

/** What all the clients of one process share. */
export interface Services {
  options: Options;
  /** Throws on a bad file. */
  readConfig(path?: string): Config;
  log: Log;
  /** With those that the options leave unlisted. */
  allTools: BridgeTool[];
  pipeline: Step<Call>[];
  browsers: Browsers;
  deepLinks: DeepLinks;
  analysis: AnalysisClient;
  captures: CaptureDiskStore;
  outputs: OutputStore;
  queries: Queries;
  documents: Documents;
}
