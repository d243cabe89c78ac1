import { createAnalysisClient } from '../../shared/protocol/workers/client.ts';
import { sharedTools } from '../../shared/tools/index.ts';
import { findConfig, loadConfig } from '../base/config/load.ts';
import type { Config } from '../base/config/schema.ts';
import { createLog, type Log } from '../base/log.ts';
import type { Options } from '../base/options.ts';
import { createBrowsers } from '../browser/browsers.ts';
import { createDeepLinks } from '../browser/deep-link/deep-links.ts';
import type { BridgeTool } from '../pipeline/context.ts';
import { createPipeline } from '../pipeline/pipeline.ts';
import type { Session } from '../pipeline/session.ts';
import { type CaptureDiskStore, createCaptureDiskStore } from '../store/captures.ts';
import { createDocuments } from '../store/documents.ts';
import { chooseRoots } from '../store/files/roots.ts';
import { OutputStore } from '../store/outputs.ts';
import { bridgeTools } from '../tools/index.ts';
import { Queries } from '../workers/query/queries.ts';
import { startAnalysisWorker } from '../workers/workers.ts';
import { type Client, ClientSession } from './client-session.ts';
import type { Services } from './services.ts';

export type Overrides = Partial<Pick<Services, 'browsers' | 'deepLinks' | 'analysis' | 'log' | 'allTools'>>;

export interface Runtime {
  /** Those that callers may use. */
  tools: BridgeTool[];
  log: Log;
  outputs: OutputStore;
  captures: CaptureDiskStore;
  createSession(client: Client): Session;
  /** Ends every session, then whatever the runtime started or was given. */
  close(): Promise<void>;
}

export const ALL_TOOLS: BridgeTool[] = [...sharedTools, ...bridgeTools];

/** Starts nothing: browsers, workers and folders come with the first call that needs them. Throws on a bad config. */
export function createRuntime(options: Options, overrides: Overrides = {}): Runtime {
  const { allTools = ALL_TOOLS, log = createLog(options.logLevel) } = overrides;
  const toolNames = allTools.map((tool) => tool.name);
  const readConfig = (path?: string): Config => loadConfig(path, options, toolNames);
  const config = readConfig(findConfig(options, chooseRoots(options, []).project));
  const services: Services = {
    options,
    readConfig,
    log,
    allTools,
    pipeline: createPipeline(options),
    deepLinks: overrides.deepLinks ?? createDeepLinks(options, log),
    browsers: overrides.browsers ?? createBrowsers(options, log),
    analysis: overrides.analysis ?? createAnalysisClient(startAnalysisWorker),
    captures: createCaptureDiskStore(options.home, config.store.captures),
    outputs: new OutputStore(options.home, config.store.outputs),
    queries: new Queries(),
    documents: createDocuments(options.home),
  };
  const sessions = new Set<Session>();
  let closing: Promise<void> | undefined;
  const close = async (): Promise<void> => {
    await Promise.allSettled([...sessions].map((session) => session.close()));
    services.analysis.close();
    services.queries.close();
    await services.deepLinks.close().catch(() => {});
    await Promise.allSettled([
      services.browsers.close(),
      services.captures.settled(),
      services.outputs.settled(),
    ]);
  };
  return {
    tools: allTools.filter((tool) => options.allowEval || !tool.needsEval),
    log,
    outputs: services.outputs,
    captures: services.captures,
    createSession(client) {
      const session: Session = new ClientSession(services, client, () => sessions.delete(session));
      sessions.add(session);
      return session;
    },
    close: () => (closing ??= close()),
  };
}
