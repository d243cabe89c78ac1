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
import { BlobCaptures } from './blob-captures.ts';
import { browserThrough, type CallPort } from './call-port.ts';
import { forPanel } from './for-panel.ts';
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

const NO_DEEP_LINK: DeepLink = {
  available: async () => false,
  attach: async () => ({
    why: 'Chrome withholds its heap and JavaScript profilers from extensions.',
    next: "Ask an agent or, for the heap, save a snapshot in DevTools' Memory panel and drop the file here.",
  }),
};

const NO_FILES: ProjectFiles = {
  locate: async () => undefined,
  readAll: async () => [],
  readBytes: async (path) => {
    throw new PenError(
      `The panel cannot read ${path}.`,
      'An extension has no access to files.',
      'Ask an agent.',
    );
  },
};

const PANEL_TOOLS = [
  ...sharedTools.filter((tool) => !tool.needsEval && tool.deepLink !== 'required'),
  recordLoad,
  saveHar,
];

/** Runs the agents' tools for the panel, away from its main thread. A person needs no cooldowns. */
export function createToolRunner(startWorker: StartWorker) {
  const captures = new BlobCaptures();
  const analysis = createAnalysisClient(startWorker);
  const state = new Slots();
  const running = new Map<string, AbortController>();

  function contextOf(job: ToolJob, port: Remote<CallPort>, signal: AbortSignal): ToolContext {
    const progress = (message: string, fraction?: number): void => void port.progress(message, fraction);
    return {
      signal,
      progress,
      settings: { allowEval: false, charts: true, redact: true },
      browser: browserThrough(port),
      deepLink: NO_DEEP_LINK,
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
      const tool = PANEL_TOOLS.find(({ name }) => name === job.tool);
      if (!tool)
        throw new PenError(`The panel cannot run ${job.tool}.`, 'It needs the bridge.', 'Ask an agent.');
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
    cancel: (id: string): void => running.get(id)?.abort(cancelled()),
    titles: (): Map<string, string> => new Map(PANEL_TOOLS.map(({ name, title }) => [name, title])),
    addFile: (file: File): Promise<Capture> => captures.addFile(file),
    listCaptures: (): Promise<Capture[]> => captures.list(),
    removeCapture: (id: string): Promise<void> => captures.remove(id),
  };
}

export type ToolRunner = ReturnType<typeof createToolRunner>;
