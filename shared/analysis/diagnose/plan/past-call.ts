export interface PastCall {
  tool: string;
  args: Record<string, unknown>;
  captureId?: string;
  /** What went wrong, if it failed. */
  error?: string;
}
