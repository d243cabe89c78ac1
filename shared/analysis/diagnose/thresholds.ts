/**
 * From where on a cost is a warning. Below it a finding is a remark. Each has its source or its reason; the
 * limits of a good vital, which several derive from, are in `THRESHOLDS`.
 */
export const WARNING = {
  /** Any delay with no bar of its own: a tenth of a good LCP (web.dev/articles/lcp). */
  delayMs: 250,
} as const;
