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

/** These cost frames, whichever workflow found them. */
const COSTS_FRAMES = new Set(['layout-animation', 'style-animation', 'paint-animation', 'costly-paint']);

/** What a finding claims to cost. `response` is the wait after input. */
export type Cost = 'load' | 'response' | 'shift' | 'bytes' | 'frames';

function costOf(kind: string, { rule, costMs, costBytes }: Finding): Cost {
  if (kind === 'jank' || COSTS_FRAMES.has(rule)) return 'frames';
  if (kind === 'js-bloat' || (costBytes && !costMs)) return 'bytes';
  if (!costMs) return 'shift';
  return kind === 'interaction' ? 'response' : 'load';
}

export interface TestPlan {
  cost: Cost;
  /** The finding's own change, where the browser can make it. */
  fix?: z.output<typeof fixSchema>;
  /** The pattern of the request to hold back, if there is no fix or it shows nothing. */
  hold?: string;
}

/** How a finding can be tested without an edit, or why it cannot. */
export function planTest({ kind, pageUrl = '' }: Report, finding: Finding): TestPlan | string {
  const { next, rule, requests = [] } = finding;
  const cost = costOf(kind, finding);
  const change = next?.tool === 'pen_experiment' ? fixSchema.safeParse(next.args).data : undefined;
  const fix = change && (change.css || change.block.length + change.defer.length > 0) ? change : undefined;
  const isWait = WAITS_FOR_REQUEST.has(rule) && (cost === 'load' || cost === 'response');
  const suspect = isWait ? requests.find((url) => url !== pageUrl) : undefined;
  if (fix || suspect) return { cost, fix, hold: suspect && patternFor(suspect, pageUrl) };
  return 'its fix is an edit that the browser cannot make, and holding a request back would not test it';
}
