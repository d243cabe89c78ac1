import { sumOf } from '../../base/collections.ts';
import { bytes, duration, plural, signed } from '../../base/units.ts';
import type { Report, Section } from '../../report/report.ts';
import type { Causes } from './causes.ts';
import { type CounterTrend, heapTrend, type Measurements } from './counter-trends.ts';
import { leakCharts } from './leak-charts.ts';
import { type Pace, paceOf, toFinding, toRemark } from './leak-finding.ts';
import { isSuspect } from './trend.ts';

export interface Outcome extends Measurements, Causes {
  pageUrl: string;
  /** The rounds that were asked for, before any confirmation. */
  repeat: number;
  trends: CounterTrend[];
  /** The last heap snapshot. */
  captureId?: string;
  /** Whether snapshots were compared; if not, why there is no deep link. */
  compared: boolean;
  missing?: { why: string; next: string };
  notes: string[];
}

const TITLE = 'Leak hunt';
const KIND = 'leak';
const MAX_CAUSES = 6;
const MAX_REMARKS = 2;

function gainedTable(trends: CounterTrend[], { unit, rounds }: Pace): Section[] {
  const gained = trends.filter((trend) => trend.kind === 'class' && isSuspect(trend));
  const table: Section = {
    type: 'table',
    title: `Live objects gained per ${unit}`,
    columns: [
      { key: 'className', label: 'Class', maxChars: 60 },
      { key: 'perRound', label: `Per ${unit}`, unit: 'count', signed: true },
    ],
    rows: gained.map(({ label, perRound }) => ({ className: label, perRound: perRound * rounds })),
    limit: 5,
  };
  return gained.length > 0 ? [table] : [];
}

function levelledNames(trends: CounterTrend[]): string[] {
  const levelled = trends.filter(
    ({ shape, kind }) => shape === 'levelled' && kind !== 'function' && kind !== 'contents',
  );
  const nameOf = ({ kind, label }: CounterTrend): string =>
    kind === 'collection' ? `entries of one ${label}` : kind === 'detached' ? `detached ${label}` : label;
  return [...new Set(levelled.map(nameOf))].slice(0, 4);
}

const uncountedIn = ({ samples }: Measurements): string | undefined =>
  samples.find(({ uncounted }) => uncounted)?.uncounted;

function verdictOf(outcome: Outcome): 'leak' | 'inconclusive' | 'no leak' {
  const { causes, schedule, compared } = outcome;
  if (causes.some(({ certain }) => certain)) return 'leak';
  const isBlind = schedule.rounds.length < 3 || (uncountedIn(outcome) && !compared);
  return causes.length > 0 || isBlind ? 'inconclusive' : 'no leak';
}

function warningsOf(outcome: Outcome): string[] {
  const { missing, causes, compared } = outcome;
  const visible = causes.some(({ leaks: [{ kind }], certain }) => kind === 'attached-dom' && !certain);
  const uncounted = uncountedIn(outcome);
  return [
    visible &&
      'The document grows too. Steps should end where they began, or what they add on purpose counts as growth.',
    uncounted &&
      `The page's objects could not be counted (${uncounted}), so the verdict rests on ${compared ? 'heap snapshots' : 'the size of the heap'}.`,
    missing && `Counted with the extension alone: no sizes by holder. ${missing.why} ${missing.next}`,
  ].filter((warning) => typeof warning === 'string');
}

function notMeasured({ compared }: Outcome): string {
  const text = compared ? '' : 'slow growth of text in closures, ';
  return `Not measured: ${text}objects in ${compared ? 'cross-site' : 'other'} frames, decoded images and media, and bytes on the GPU.`;
}

function describeRun({ repeat, schedule: { rounds, confirmed, roundMs } }: Outcome): string {
  const total = rounds[rounds.length - 1];
  if (roundMs)
    return `Left the page alone for ${duration(total * roundMs)}. What it does less than once in ${duration((total * roundMs) / 4)} is not seen.`;
  const further = confirmed ? `, then ${total - repeat} more to see whether growth levels off` : '';
  return `Ran a warm-up and ${plural(repeat, 'round')}${further}.`;
}

export function leakReport(outcome: Outcome, withCharts: boolean): Report {
  const { samples, schedule, causes, remarks, pageUrl, captureId, trends } = outcome;
  const verdict = verdictOf(outcome);
  const pace = paceOf(schedule);
  const rounds = schedule.rounds[schedule.rounds.length - 1];
  const [first, last] = [samples[0].heapBytes, samples[samples.length - 1].heapBytes];
  const heapBytesPerRound = Math.round(heapTrend(samples, schedule).perRound);
  const setting = { pageUrl, captureId, pace, heapBytesPerRound };
  const certain = causes.filter((cause) => cause.certain);
  // Without its first cause's size, a total would be that of the lesser ones.
  const leakedBytes = certain[0]?.bytesPerRound
    ? sumOf(certain, ({ bytesPerRound = 0 }) => bytesPerRound)
    : 0;
  const levelled = causes.length > 0 ? [] : levelledNames(trends);
  const each = schedule.roundMs ? 'all the while' : 'with every round';
  const answer = {
    leak: `Still growing ${schedule.roundMs ? 'at the end' : `after ${plural(rounds, 'round')}`}${leakedBytes > 0 ? `, by ${bytes(leakedBytes * pace.rounds)} a ${pace.unit}` : ''}. A cache with room for more would look the same.`,
    inconclusive:
      causes.length > 0 ? `Something grew, but not clearly ${each}.` : 'Too little was measured to tell.',
    'no leak': `Nothing ${remarks.length > 0 ? 'of weight ' : ''}that the page holds grew ${each}.`,
  }[verdict];
  const rates: Report['metrics'] = schedule.roundMs
    ? {
        durationMs: rounds * schedule.roundMs,
        heapBytesPerMinute: Math.round(heapBytesPerRound * pace.rounds),
      }
    : { rounds, heapBytesPerRound };
  if (leakedBytes > 0)
    rates[schedule.roundMs ? 'leakedBytesPerMinute' : 'leakedBytesPerRound'] = Math.round(
      leakedBytes * pace.rounds,
    );
  const same = schedule.roundMs ? 'duration' : 'steps';
  const longer = schedule.roundMs
    ? 'Call again with a longer duration.'
    : 'Make each round end where it began, or call again with a higher repeat and confirm.';
  return {
    kind: KIND,
    title: TITLE,
    verdict,
    pageUrl,
    captureId,
    metrics: { ...rates, leaks: certain.length },
    summary: [
      answer,
      ...(levelled.length > 0 ? [`Grew, then levelled off or was freed: ${levelled.join('; ')}.`] : []),
      describeRun(outcome),
      `JS heap, compiled code included: ${bytes(first)} → ${bytes(last)} (${signed(heapBytesPerRound * pace.rounds, bytes)} a ${pace.unit}).`,
    ],
    warnings: warningsOf(outcome),
    notes: [
      ...remarks.slice(0, MAX_REMARKS).map((remark) => toRemark(remark, setting)),
      ...(causes.length > MAX_CAUSES
        ? [`Not listed: ${plural(causes.length - MAX_CAUSES, 'smaller leak')}.`]
        : []),
      ...outcome.notes,
      notMeasured(outcome),
    ],
    findings: causes.slice(0, MAX_CAUSES).map((cause) => toFinding(cause, setting)),
    sections: causes.length > 0 ? gainedTable(trends, pace) : [],
    next: {
      leak: [{ text: `After the fix, reload and call pen_find_leak with the same ${same}.` }],
      inconclusive: [{ text: longer }],
      'no leak': undefined,
    }[verdict],
    charts: withCharts ? leakCharts(outcome, causes.slice(0, MAX_CAUSES)) : undefined,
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
