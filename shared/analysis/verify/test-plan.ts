import { z } from 'zod';
import { patternFor } from '../../model/network/url-pattern.ts';
import type { Finding, Report } from '../../report/report.ts';

/** The changes that run no code of the caller's. */
const fixSchema = z.object({
  block: z.array(z.string()).default([]),
  defer: z.array(z.string()).default([]),
  css: z.string().optional(),
});

/** These blame the wait for a request. For any other, a paint that moves with a request would prove nothing. */
const WAITS_FOR_REQUEST = new Set([
  'slow-request',
  'stalled-request',
  'serial-fetches',
  'script-chain',
  'import-chain',
  'render-blocking',
  'late-font',
  'lazy-lcp-image',
  'late-lcp-image',
  'slow-lcp-image',
]);

/** The reports whose findings cost something that a further load measures. */
const MEASURED_BY_LOADS = new Set(['triage', 'interaction', 'js-bloat']);

export interface TestPlan {
  /** The finding's own change, where the browser can make it. */
  fix?: z.output<typeof fixSchema>;
  /** The pattern of the request to hold back, if there is no fix or it shows nothing. */
  hold?: string;
}

/** How a finding can be tested without an edit, or why it cannot. */
export function planTest({ kind, pageUrl = '' }: Report, finding: Finding): TestPlan | string {
  const { next, rule, requests = [] } = finding;
  if (!MEASURED_BY_LOADS.has(kind)) return 'further loads do not measure what it costs';
  const change = next?.tool === 'pen_experiment' ? fixSchema.safeParse(next.args).data : undefined;
  const fix = change && (change.css || change.block.length + change.defer.length > 0) ? change : undefined;
  const suspect = WAITS_FOR_REQUEST.has(rule) ? requests.find((url) => url !== pageUrl) : undefined;
  if (fix || suspect) return { fix, hold: suspect && patternFor(suspect, pageUrl) };
  return 'its fix is an edit that the browser cannot make, and holding a request back would not test it';
}
