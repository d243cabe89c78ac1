import type { Result } from 'lighthouse';
import { z } from 'zod';
import { formatShift } from '../../../shared/analysis/audits/vitals-findings.ts';
import { bytes, clip, duration, plural } from '../../../shared/base/units.ts';
import { shortUrl } from '../../../shared/report/location.ts';
import type { Finding, Report } from '../../../shared/report/report.ts';

type Audit = Result['audits'][string];

const PASSING_SCORE = 0.9;
const ITEMS_NAMED = 2;

const METRICS = [
  ['FCP', 'first-contentful-paint', 'fcpMs'],
  ['LCP', 'largest-contentful-paint', 'lcpMs'],
  ['TBT', 'total-blocking-time', 'tbtMs'],
  ['CLS', 'cumulative-layout-shift', 'cls'],
  ['Speed Index', 'speed-index', 'speedIndexMs'],
] as const;

const SCORE_KEYS: Record<string, string> = {
  performance: 'performanceScore',
  accessibility: 'accessibilityScore',
  'best-practices': 'bestPracticesScore',
  seo: 'seoScore',
};

const lenient = <Schema extends z.ZodType>(schema: Schema) => schema.optional().catch(undefined);

/** Each audit has a table of its own shape. These are the columns that say what is at fault. */
const itemSchema = z.object({
  url: lenient(z.string()),
  node: lenient(z.object({ selector: z.string() })),
  source: lenient(z.object({ url: z.string(), line: z.number() })),
  description: lenient(z.string()),
  wastedBytes: lenient(z.number()),
  wastedMs: lenient(z.number()),
});

const detailsSchema = z.object({
  items: lenient(z.array(z.unknown())),
  overallSavingsMs: lenient(z.number()),
  overallSavingsBytes: lenient(z.number()),
});

function culprits(items: unknown[], pageUrl: string): string[] {
  return items.flatMap((raw) => {
    const nested = detailsSchema.safeParse(raw).data?.items;
    if (nested) return culprits(nested, pageUrl);
    const { url, node, source, description, wastedBytes, wastedMs } = itemSchema.safeParse(raw).data ?? {};
    const place = source && `${shortUrl(source.url, pageUrl)}:${source.line + 1}`;
    const name = (url && shortUrl(url, pageUrl)) || node?.selector || place || description;
    const waste = wastedBytes ? bytes(wastedBytes) : wastedMs && duration(wastedMs);
    return name ? clip(name, 100) + (waste ? ` (${waste})` : '') : [];
  });
}

function toFinding(
  { id, title, metricSavings = {}, details }: Audit,
  weight: number,
  pageUrl: string,
): Finding {
  const { items = [], overallSavingsMs, overallSavingsBytes } = detailsSchema.safeParse(details).data ?? {};
  const { LCP = 0, FCP = 0, TBT = 0, INP = 0 } = metricSavings;
  const costMs = Math.max(LCP, FCP, TBT, INP) || overallSavingsMs || 0;
  const named = culprits(items, pageUrl);
  const more = named.length > ITEMS_NAMED ? ` and ${named.length - ITEMS_NAMED} more` : '';
  const minor = costMs === 0 && weight === 0;
  return {
    rule: `lighthouse-${id}`,
    severity: costMs >= 500 || weight >= 10 ? 'critical' : minor ? 'info' : 'warning',
    title: title.replace(/\.$/, ''),
    costMs: costMs || undefined,
    costBytes: overallSavingsBytes || undefined,
    evidence: named.length > 0 ? [named.slice(0, ITEMS_NAMED).join(', ') + more] : undefined,
  };
}

function conditions({ formFactor, throttling }: Result['configSettings']): string {
  const { rttMs = 0, throughputKbps = 0, cpuSlowdownMultiplier = 1 } = throttling;
  return `Times are simulated from one uncached load for ${formFactor} (${duration(rttMs)} round trip, ${(throughputKbps / 1024).toFixed(1)} Mbps, ${cpuSlowdownMultiplier}× CPU), and savings are estimates.`;
}

export function describeLighthouse(result: Result): Report {
  const { audits, finalDisplayedUrl: pageUrl, configSettings } = result;
  const categories = Object.values(result.categories);
  const weights = new Map<Audit, number>();
  for (const { id, group, weight } of categories.flatMap(({ auditRefs }) => auditRefs))
    if (group !== 'hidden' && group !== 'metrics')
      weights.set(audits[id], Math.max(weight, weights.get(audits[id]) ?? 0));

  const failing = [...weights]
    .filter(
      ([{ score, scoreDisplayMode }]) =>
        score !== null && score < PASSING_SCORE && scoreDisplayMode !== 'informative',
    )
    .map(([audit, weight]) => ({ weight, finding: toFinding(audit, weight, pageUrl) }))
    .sort(
      (a, b) =>
        (b.finding.costMs ?? 0) - (a.finding.costMs ?? 0) ||
        b.weight - a.weight ||
        (b.finding.costBytes ?? 0) - (a.finding.costBytes ?? 0),
    );
  const broken = [...weights.keys()]
    .filter(({ scoreDisplayMode }) => scoreDisplayMode === 'error')
    .map(({ id }) => id);

  const metrics: Record<string, number> = {};
  const scores = categories.map(({ id, title, score }) => {
    if (score !== null) metrics[SCORE_KEYS[id]] = Math.round(score * 100);
    return `${title} ${metrics[SCORE_KEYS[id]] ?? 'not measured'}`;
  });
  const timed = 'performance' in result.categories;
  const timings = (timed ? METRICS : []).map(([name, id, key]) => {
    const value = audits[id]?.numericValue;
    if (value === undefined) return `${name} not measured`;
    metrics[key] = value;
    return `${name} ${key === 'cls' ? formatShift(value) : duration(value)}`;
  });
  return {
    kind: 'lighthouse',
    title: `Lighthouse (${configSettings.formFactor})`,
    pageUrl,
    metrics,
    summary: [
      clip(pageUrl, 200),
      `Scores: ${scores.join(', ')}`,
      ...(timed ? [timings.join(', ')] : []),
      `${plural(failing.length, 'failing audit')} (Lighthouse ${result.lighthouseVersion})`,
    ],
    warnings: [
      ...result.runWarnings.map((warning) => warning.replace(/ ?\[Learn [^\]]*\]\([^)]*\)\.?/g, '')),
      ...(broken.length > 0 ? [`These audits could not run: ${broken.join(', ')}.`] : []),
    ],
    notes: timed ? [conditions(configSettings)] : [],
    findings: failing.map(({ finding }) => finding),
  };
}
