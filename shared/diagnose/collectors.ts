/** Page facts for workflows. */
export type DiagnoseCollectors = Record<never, never>;
