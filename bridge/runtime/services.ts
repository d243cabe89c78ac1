import type { Documents } from '../../shared/model/captures/documents.ts';
import type { AnalysisClient } from '../../shared/protocol/workers/client.ts';
import type { Step } from '../../shared/tools/pipeline/compose.ts';
import type { Browsers } from '../browser/browser-client.ts';
import type { Config } from '../config/schema.ts';
import type { DeepLinks } from '../deep-link/deep-links.ts';
import type { Call } from '../pipeline/call.ts';
import type { Queries } from '../query/queries.ts';
import type { CaptureShelf } from '../store/captures.ts';
import type { OutputStore } from '../store/outputs.ts';
import type { BridgeTool } from './context.ts';
import type { Log } from './log.ts';
import type { Options } from './options.ts';

/** What all the clients of one process share. */
export interface Services {
  options: Options;
  config: Config;
  log: Log;
  /** With those that the options leave unlisted. */
  allTools: BridgeTool[];
  pipeline: Step<Call>[];
  browsers: Browsers;
  deepLinks: DeepLinks;
  analysis: AnalysisClient;
  captures: CaptureShelf;
  outputs: OutputStore;
  queries: Queries;
  documents: Documents;
}
