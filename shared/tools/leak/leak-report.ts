import { heapTrend } from '../../analysis/leak/counter-trends.ts';
import { KINDS, type Leak } from '../../analysis/leak/leak.ts';
import { bytes, count, plural, signed } from '../../base/units.ts';
import type { LineChart } from '../../report/charts.ts';
import { formatLocation } from '../../report/location.ts';
import type { Finding, Report, Section } from '../../report/report.ts';
import type { Measurements } from './hunt.ts';

export interface Outcome extends Measurements {
  pageUrl: string;
  /** Costliest first. */
  leaks: Leak[];
  /** Classes with more live objects after every round. */
  gained: { name: string; perRound: number }[];
  /** What grew, then stopped or was freed. */
  levelled: string[];
  /** The last heap snapshot. */
  captureId?: string;
  /** Why there were no snapshots. */
  missing?: { why: string; next: string };
  notes: string[];
}

const TITLE = 'Leak hunt';
const KIND = 'leak';
const MAX_SITES = 2;

function toFinding(leak: Leak, { pageUrl, captureId }: Outcome): Finding {
  const { kind, what, perRound, bytesPerRound, path, certain, nodeId } = leak;
  const growth = [
    perRound !== undefined && `+${count(perRound >= 50 ? Math.round(perRound) : perRound)} ${what}`,
    bytesPerRound && `+${bytes(bytesPerRound)}`,
  ];
  const places = new Map<string, string>();
  for (const { role, location } of leak.sites) {
    const place = formatLocation(location, pageUrl);
    const inside = location.functionName ? ` (${location.functionName})` : '';
    if (!places.has(place)) places.set(place, `${role} at ${place}${inside}`);
  }
  const kept = (leak.kept ?? []).map(({ name, perRound }) => `${name} ×${count(perRound)}`);
  const doubt = certain || kind === 'attached-dom' ? [] : ['It grew unevenly, or ever more slowly.'];
  return {
    rule: `leak-${kind}`,
    severity: certain ? 'critical' : 'warning',
    title: `${KINDS[kind].label}: ${growth.filter(Boolean).join(', ')} per round`,
    costBytes: bytesPerRound,
    location: leak.sites[0]?.location,
    evidence: [
      ...(path ? [`Held by: ${path}`] : []),
      ...[...places.values()].slice(0, MAX_SITES),
      ...leak.details,
      ...(kept.length > 0 ? [`Kept with them each round: ${kept.join(', ')}.`] : []),
      ...doubt,
    ],
    fix: KINDS[kind].fix,
    next:
      captureId && nodeId !== undefined
        ? { tool: 'pen_heap_inspect', args: { snapshot: captureId, view: 'retainers', nodeId } }
        : undefined,
  };
}

function growthChart({ samples, schedule }: Measurements): LineChart {
  const points = samples.map(({ heapBytes }, index): [number, number] => [schedule.rounds[index], heapBytes]);
  return {
    type: 'line',
    title: 'JS heap after garbage collection',
    unit: 'bytes',
    xLabel: 'Round',
    series: [{ label: 'JS heap', points }],
  };
}

function gainedTable({ gained }: Outcome): Section {
  return {
    type: 'table',
    title: 'Live objects gained per round',
    columns: [
      { key: 'className', label: 'Class', maxChars: 60 },
      { key: 'perRound', label: 'Per round', unit: 'count', signed: true },
    ],
    rows: gained.map(({ name, perRound }) => ({ className: name, perRound })),
    limit: 8,
  };
}

function verdictOf({ leaks, schedule }: Outcome): string {
  if (leaks.some(({ certain }) => certain)) return 'leak';
  return leaks.length > 0 || schedule.rounds.length < 3 ? 'inconclusive' : 'no leak';
}

function warningsOf({ missing, leaks }: Outcome): string[] {
  const visible = leaks.some(({ kind, certain }) => kind === 'attached-dom' && !certain);
  return [
    visible &&
      'The document grows too. Steps should end where they began, or what they add on purpose counts as growth.',
    missing &&
      `Counted with the extension alone: no sizes by holder, and slow growth of strings in closures is not seen. ${missing.why} ${missing.next}`,
  ].filter((warning) => typeof warning === 'string');
}

export function leakReport(outcome: Outcome, withCharts: boolean): Report {
  const { samples, schedule, leaks, levelled } = outcome;
  const verdict = verdictOf(outcome);
  const rounds = schedule.rounds[schedule.rounds.length - 1];
  const repeated = schedule.rounds[schedule.rounds.length - (schedule.confirmed ? 3 : 1)];
  const further = schedule.confirmed
    ? `, then ${rounds - repeated} more to see whether growth levels off`
    : '';
  const [first, last] = [samples[0].heapBytes, samples[samples.length - 1].heapBytes];
  const heapPerRound = Math.round(heapTrend(samples, schedule).perRound);
  const sized = leaks.flatMap(({ bytesPerRound }) => bytesPerRound ?? []);
  const leakedBytes = sized.reduce((sum, each) => sum + each, 0);
  const answer = {
    leak: `Still growing after ${plural(rounds, 'round')}${sized.length > 0 ? `, by ${bytes(leakedBytes)} a round` : ''}. A cache with room for more rounds would look the same.`,
    inconclusive: 'Something grew, but not clearly with every round.',
    'no leak': 'Nothing that the page holds grew with every round.',
  }[verdict];
  return {
    kind: KIND,
    title: TITLE,
    verdict,
    pageUrl: outcome.pageUrl,
    captureId: outcome.captureId,
    metrics: {
      rounds,
      leaks: leaks.filter(({ certain }) => certain).length,
      heapBytesPerRound: heapPerRound,
      ...(sized.length > 0 ? { leakedBytesPerRound: leakedBytes } : {}),
    },
    summary: [
      answer ?? '',
      ...(levelled.length > 0
        ? [`Grew, then levelled off or was freed: ${levelled.slice(0, 4).join('; ')}.`]
        : []),
      `Ran a warm-up and ${plural(repeated, 'round')}${further}.`,
      `JS heap, compiled code included: ${bytes(first)} → ${bytes(last)} (${signed(heapPerRound, bytes)} a round).`,
    ],
    warnings: warningsOf(outcome),
    notes: [
      ...outcome.notes,
      ...(verdict === 'no leak'
        ? [
            `Not measured: workers' heaps, ${outcome.missing ? '' : 'cross-site '}frames, and memory outside the heap (blob URLs, images, the GPU).`,
          ]
        : []),
    ],
    findings: leaks.map((leak) => toFinding(leak, outcome)),
    sections: leaks.length > 0 ? [gainedTable(outcome)] : [],
    next: {
      leak: [{ text: 'After the fix, reload and call pen_find_leak with the same steps.' }],
      inconclusive: [
        { text: 'Make each round end where it began, or call again with a higher repeat and confirm.' },
      ],
    }[verdict],
    charts: withCharts ? [growthChart(outcome)] : undefined,
  };
}

export function replacedDocumentReport(pageUrl: string): Report {
  return {
    kind: KIND,
    title: TITLE,
    verdict: 'inconclusive',
    pageUrl,
    metrics: {},
    summary: [
      'A round loads a new document, which starts with an empty heap. Nothing can pile up across such rounds.',
    ],
    next: [
      { text: "Pass the page as url, and use steps that stay in it, such as clicks on the app's own links." },
    ],
  };
}
