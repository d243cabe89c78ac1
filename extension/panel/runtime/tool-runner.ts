import { cancelled, PenError } from '../../../shared/base/pen-error.ts';
import { Slots } from '../../../shared/base/slots.ts';
import { abortable } from '../../../shared/base/waiting.ts';
import type { Capture } from '../../../shared/model/captures/capture.ts';
import type { ProjectFiles } from '../../../shared/model/source-maps/project-files.ts';
import type { Remote } from '../../../shared/protocol/collectors.ts';
import { createAnalysisClient, type StartWorker } from '../../../shared/protocol/workers/client.ts';
import { DEFAULT_BUDGET } from '../../../shared/report/budget/budget.ts';
import { estimateTokens } from '../../../shared/report/budget/tokens.ts';
import { renderReport } from '../../../shared/report/format/render.ts';
import { maskReport } from '../../../shared/report/redaction/mask-report.ts';
import type { Report } from '../../../shared/report/report.ts';
import type { DeepLink, ToolContext } from '../../../shared/tools/context.ts';
import { sharedTools } from '../../../shared/tools/index.ts';
import { runPipeline, when } from '../../../shared/tools/pipeline/compose.ts';
import { lock, needsLock, run, type ToolCall, validate } from '../../../shared/tools/pipeline/tool-steps.ts';
import type { Tool } from '../../../shared/tools/tool.ts';
import { BlobCaptures } from './blob-captures.ts';
import { BridgeLink } from './bridge-link.ts';
import { browserThrough, type CallPort } from './call-port.ts';
import { lighthouseThrough, NO_DEEP_LINK, startAndStop } from './deep-tools.ts';
import { forPanel } from './for-panel.ts';
import { openPage } from './open-page.ts';
import { recordLoad } from './record-load.ts';
import { saveHar } from './save-har.ts';

export interface ToolJob {
  id: string;
  tool: string;
  args: Record<string, unknown>;
  /** The user works the page by hand. */
  driven: boolean;
}

export interface ToolResult extends ToolJob {
  finishedAt: number;
  /** Masked, and with every row. */
  report: Report;
  /** What an agent would be answered. */
  agentText: string;
  tokens: number;
}

const NO_FILES: ProjectFiles = {
  locate: async () => undefined,
  readAll: async () => [],
  readBytes: async (path) => {
    throw new PenError(
      `The panel cannot read ${path}.`,
      'An extension has no access to files.',
      'Choose the file in the page by hand.',
    );
  },
};

const HEAP_RECORDERS = ['pen_heap_track', 'pen_heap_sampling'];

/** Runs the agents' tools for the panel, away from its main thread. A person needs no cooldowns. */
export function createToolRunner(startWorker: StartWorker) {
  const captures = new BlobCaptures();
  const analysis = createAnalysisClient(startWorker);
  const state = new Slots();
  const running = new Map<string, AbortController>();
  let bridge: BridgeLink | undefined;
  const tools: Tool[] = [
    ...sharedTools
      .filter((tool) => !tool.needsEval)
      .map((tool) => (HEAP_RECORDERS.includes(tool.name) ? startAndStop(tool) : tool)),
    lighthouseThrough(() => bridge),
    openPage,
    recordLoad,
    saveHar,
  ];

  const deepLinkThrough = (port: Remote<CallPort>, signal: AbortSignal): DeepLink => ({
    available: () => port.hasDeepLink(false),
    attach: async () =>
      (await abortable(port.hasDeepLink(true), signal)) && bridge
        ? { session: bridge.session }
        : NO_DEEP_LINK,
  });

  function contextOf(job: ToolJob, port: Remote<CallPort>, signal: AbortSignal): ToolContext {
    const progress = (message: string, fraction?: number): void => void port.progress(message, fraction);
    return {
      signal,
      progress,
      settings: { allowEval: false, charts: true, redact: true },
      browser: browserThrough(port),
      deepLink: deepLinkThrough(port, signal),
      captures,
      analysis: analysis.forCall({ signal, progress }),
      files: NO_FILES,
      documents: port,
      state,
      history: [],
      drive: job.driven ? () => abortable(port.drive(), signal) : undefined,
    };
  }

  return {
    async run(job: ToolJob, port: Remote<CallPort>): Promise<ToolResult> {
      const tool = tools.find(({ name }) => name === job.tool);
      if (!tool)
        throw new PenError(
          `The panel cannot run ${job.tool}.`,
          'That tool serves agents only.',
          "Use the views' own buttons.",
        );
      const controller = new AbortController();
      running.set(job.id, controller);
      try {
        const call: ToolCall = { tool, input: job.args, context: contextOf(job, port, controller.signal) };
        await runPipeline([validate, when(needsLock, [lock]), run], call);
        if (!call.report) throw cancelled();
        const report = maskReport(call.report);
        const agentText = renderReport(report, {
          ...DEFAULT_BUDGET,
          lines: tool.lines ?? DEFAULT_BUDGET.lines,
        });
        return {
          ...job,
          finishedAt: Date.now(),
          report: forPanel(report),
          agentText,
          tokens: estimateTokens(agentText),
        };
      } finally {
        running.delete(job.id);
      }
    },
    useBridge(port: MessagePort): void {
      bridge = new BridgeLink(port);
    },
    cancel: (id: string): void => running.get(id)?.abort(cancelled()),
    titles: (): Map<string, string> => new Map(tools.map(({ name, title }) => [name, title])),
    addFile: (file: File): Promise<Capture> => captures.addFile(file),
    listCaptures: (): Promise<Capture[]> => captures.list(),
    removeCapture: (id: string): Promise<void> => captures.remove(id),
  };
}

export type ToolRunner = ReturnType<typeof createToolRunner>;
