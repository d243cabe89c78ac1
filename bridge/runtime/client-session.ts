import { randomUUID } from 'node:crypto';
import type { PastCall } from '../../shared/analysis/diagnose/plan/past-call.ts';
import { cancelled, PenError, toPenError } from '../../shared/base/pen-error.ts';
import { Slots } from '../../shared/base/slots.ts';
import { clip } from '../../shared/base/units.ts';
import { within } from '../../shared/base/waiting.ts';
import { DEFAULT_BUDGET } from '../../shared/report/budget/budget.ts';
import { estimateTokens } from '../../shared/report/budget/tokens.ts';
import { maskValue } from '../../shared/report/redaction/mask-report.ts';
import { runPipeline } from '../../shared/tools/pipeline/compose.ts';
import { findConfig } from '../base/config/load.ts';
import type { Config } from '../base/config/schema.ts';
import type { BrowserClient } from '../browser/browser-client.ts';
import { Account } from '../pipeline/account.ts';
import { OUTPUT_TOOL } from '../pipeline/await-job.ts';
import { type Call, rulesFor } from '../pipeline/call.ts';
import type { BridgeContext, BridgeTool } from '../pipeline/context.ts';
import { Jobs, stillRunning } from '../pipeline/jobs.ts';
import { errorReply } from '../pipeline/outer-steps.ts';
import type { CallOptions, Reply, Session } from '../pipeline/session.ts';
import { createCaptureStore } from '../store/captures.ts';
import { FileAccess } from '../store/files/file-access.ts';
import { createProjectFiles } from '../store/files/project-files.ts';
import type { Services } from './services.ts';

export interface Client {
  /** A function when it is not known yet, as before MCP's handshake. */
  name: string | (() => string);
  /** The folders that this client has open. */
  roots?(): Promise<string[]>;
}

const HISTORY_LENGTH = 50;

/** How long closing waits for stopped calls to clean up after themselves. */
const CLEANUP_MS = 1500;

type PerCall = 'signal' | 'progress' | 'settings' | 'browser' | 'deepLink' | 'analysis' | 'budget' | 'drive';

type Asked = Pick<Call, 'tool' | 'input' | 'rules'>;

export class ClientSession implements Session {
  readonly #shared: Omit<BridgeContext, PerCall>;
  readonly #client: BrowserClient;
  readonly #history: PastCall[] = [];
  readonly #running = new Map<AbortController, Promise<Reply>>();
  #loaded?: { path?: string; config: Config };
  #closing: Promise<void> | undefined;

  constructor(
    private readonly services: Services,
    { name, roots }: Client,
    private readonly onClose: () => void,
  ) {
    const { options, log, captures, outputs, queries, documents, deepLinks } = services;
    const access = new FileAccess(options, captures.folder, roots);
    this.#client = services.browsers.client(typeof name === 'string' ? () => name : name);
    this.#shared = {
      options,
      log,
      outputs,
      queries,
      documents,
      deepLinks,
      client: this.#client,
      captures: createCaptureStore(captures, access),
      files: createProjectFiles(access),
      roots: () => access.roots(),
      state: new Slots(),
      history: this.#history,
      jobs: new Jobs(),
      account: new Account(),
    };
  }

  async call(name: string, input: unknown, options: CallOptions = {}): Promise<Reply> {
    const config = await this.#configure().catch(toPenError);
    if (config instanceof PenError) return errorReply(config, this.services.options.redact);
    const tool = this.#find(name);
    if (tool instanceof PenError) return errorReply(tool, this.services.options.redact);
    const reply = await this.#start({ tool, input, rules: rulesFor(tool.name, config) }, options);
    this.#shared.account.add(tool.name, estimateTokens(reply.text));
    return reply;
  }

  close(): Promise<void> {
    this.#closing ??= this.#close();
    return this.#closing;
  }

  /** Which file applies depends on the client's roots, which come after the handshake and may change. */
  async #configure(): Promise<Config> {
    const { roots, jobs, account, options } = this.#shared;
    const path = findConfig(options, (await roots()).project);
    if (!this.#loaded || this.#loaded.path !== path)
      this.#loaded = { path, config: this.services.readConfig(path) };
    const { config } = this.#loaded;
    jobs.patienceMs = config.output.jobAfterSeconds * 1000;
    account.totalTokens = config.output.totalTokens;
    return config;
  }

  #find(name: string): BridgeTool | PenError {
    if (this.#closing)
      return new PenError('The call was not run.', 'This session is closed.', 'Start a new one.');
    const tool = this.services.allTools.find((candidate) => candidate.name === name);
    if (!tool)
      return new PenError(
        `There is no tool named ${clip(name, 80)}.`,
        'The name is mistyped.',
        'List the tools, or call pen_workflow for a guide.',
      );
    if (tool.needsEval && !this.services.options.allowEval)
      return new PenError(
        `${name} is turned off.`,
        "Running a caller's JavaScript needs the user's consent.",
        'Ask the user to start PEN with --allow-eval.',
      );
    return tool;
  }

  async #start(asked: Asked, options: CallOptions): Promise<Reply> {
    const { tool } = asked;
    const controller = new AbortController();
    const cancel = (): void => controller.abort(cancelled());
    if (options.signal?.aborted) cancel();
    options.signal?.addEventListener('abort', cancel);
    const startedAt = Date.now();
    let activity: string | undefined;
    let { onProgress } = options;
    const progress = (message: string, fraction?: number): void => {
      activity = message;
      onProgress?.(message, fraction);
    };
    const done = this.#run(asked, { ...options, onProgress: progress }, controller);
    this.#running.set(
      controller,
      done.finally(() => this.#running.delete(controller)),
    );
    const { jobs } = this.#shared;
    const becomeJob = (): Reply =>
      stillRunning(jobs.add({ tool: tool.name, startedAt, activity: () => activity, cancel, done }));
    try {
      // Waiting on a job must not become a job of its own.
      const patient = !options.allowJob || tool.name === OUTPUT_TOOL;
      return await (patient ? done : within(jobs.patienceMs, done, becomeJob));
    } finally {
      onProgress = undefined;
      options.signal?.removeEventListener('abort', cancel);
    }
  }

  async #run(
    { tool, input, rules }: Asked,
    options: CallOptions,
    controller: AbortController,
  ): Promise<Reply> {
    const { services } = this;
    const given = typeof input === 'object' ? { ...input } : {};
    const args = services.options.redact ? maskValue(given) : given;
    const hooks = { signal: controller.signal, progress: options.onProgress ?? (() => {}) };
    const browser = this.#client.openCall(
      { id: randomUUID(), tool: tool.name, args },
      { controller, progress: hooks.progress },
    );
    const context: BridgeContext = {
      ...this.#shared,
      ...hooks,
      settings: {
        allowEval: services.options.allowEval,
        charts: options.charts ?? false,
        redact: services.options.redact,
      },
      browser,
      deepLink: services.deepLinks.forCall(browser, hooks),
      analysis: services.analysis.forCall(hooks),
      budget: DEFAULT_BUDGET,
      drive: options.drive,
    };
    const call: Call = { tool, input, context, rules };
    await runPipeline(services.pipeline, call);
    this.#history.push({ tool: tool.name, args, captureId: call.report?.captureId, error: call.error?.what });
    if (this.#history.length > HISTORY_LENGTH) this.#history.shift();
    return call.reply ?? errorReply(cancelled(), false);
  }

  async #close(): Promise<void> {
    for (const controller of this.#running.keys()) controller.abort(cancelled());
    const cleanup = Promise.allSettled(this.#running.values()).then(() => this.#shared.state.dispose());
    await within(CLEANUP_MS, cleanup, () => {});
    await this.#client.close();
    this.onClose();
  }
}
