import type { Report, ReportImage } from '../../shared/report/report.ts';

export interface CallOptions {
  signal?: AbortSignal;
  onProgress?(message: string, fraction?: number): void;
  /** See `ToolContext.drive`. */
  drive?: () => Promise<void>;
  charts?: boolean;
  /** Return a job ID when the call is about to outlast an MCP client's patience. */
  allowJob?: boolean;
}

export interface Reply {
  /** Masked and within its budget. */
  text: string;
  images: ReportImage[];
  isError: boolean;
  /** Masked and whole. Missing on an error. */
  report?: Report;
  /** Names the full text, when the reply lacks some of it. */
  outputId?: string;
}

/** One client: an MCP connection, a command line or a Playwright test. It has its own selected tab. */
export interface Session {
  /** Runs a tool through the pipeline. A failure is a Reply too. */
  call(tool: string, args: unknown, options?: CallOptions): Promise<Reply>;
  close(): Promise<void>;
}
