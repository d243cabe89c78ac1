import { bytes, count, signed } from '../../base/units.ts';
import type { StoredCensus } from '../../model/census/census-capture.ts';
import type { Report, Row, Section } from '../../report/report.ts';
import { censusMetrics, NOT_COUNTED } from './census-report.ts';

interface Change extends Row {
  className: string;
  before: number;
  after: number;
  change: number;
  entriesChange?: number;
}

type Counted = { name: string; count: number; entries?: number };

/** Rows that changed, the largest gain first. */
function changes(before: Counted[], after: Counted[]): Change[] {
  const [was, now] = [before, after].map((rows) => new Map(rows.map((row) => [row.name, row])));
  return [...new Set([...now.keys(), ...was.keys()])]
    .map((name) => {
      const [a, b] = [was.get(name), now.get(name)];
      return {
        className: name,
        before: a?.count ?? 0,
        after: b?.count ?? 0,
        change: (b?.count ?? 0) - (a?.count ?? 0),
        entriesChange: (b?.entries ?? 0) - (a?.entries ?? 0) || undefined,
      };
    })
    .filter(({ change, entriesChange }) => change || entriesChange)
    .sort((a, b) => b.change - a.change);
}

function table(title: string, subject: string, rows: Change[], limit: number): Section[] {
  const withEntries = rows.some(({ entriesChange }) => entriesChange);
  const section: Section = {
    type: 'table',
    title,
    columns: [
      { key: 'className', label: subject, maxChars: 60 },
      { key: 'change', label: 'Change', unit: 'count', signed: true },
      { key: 'before', label: 'Before', unit: 'count' },
      { key: 'after', label: 'After', unit: 'count' },
      ...(withEntries
        ? [{ key: 'entriesChange', label: 'Entries', unit: 'count', signed: true } as const]
        : []),
    ],
    rows,
    ranks: rows.map(({ change, entriesChange = 0 }) => Math.max(Math.abs(change), Math.abs(entriesChange))),
    limit,
  };
  return rows.length > 0 ? [section] : [];
}

export function censusDiffReport(before: StoredCensus, after: StoredCensus, withCharts: boolean): Report {
  const [was, now] = [before, after].map(censusMetrics);
  const line = (label: string, key: string, format: (value: number) => string): string =>
    `${label}: ${format(was[key])} → ${format(now[key])} (${signed(now[key] - was[key], format)}).`;
  const classes = changes(before.classes, after.classes);
  const elements = ({ detached }: StoredCensus): Counted[] =>
    detached.map(({ root, elements }) => ({ name: root, count: elements }));
  const bars = classes.filter(({ change }) => change > 0).slice(0, 15);
  return {
    kind: 'census-diff',
    title: 'Heap census comparison',
    pageUrl: after.pageUrl,
    metrics: {
      heapUsedBytesDelta: now.heapUsedBytes - was.heapUsedBytes,
      objectCountDelta: now.objectCount - was.objectCount,
      detachedElementsDelta: now.detachedElements - was.detachedElements,
    },
    summary: [
      line('JS heap', 'heapUsedBytes', bytes),
      line('Live objects', 'objectCount', count),
      line('Detached elements', 'detachedElements', count),
    ],
    warnings:
      before.timeOrigin === after.timeOrigin
        ? []
        : ['The two come from different page loads, so a difference is not growth.'],
    notes: [`A census compares counts: sizes and retainers by class need the deep link. ${NOT_COUNTED}`],
    sections: [
      ...table('Change by constructor', 'Class', classes, 25),
      ...table('Detached elements', 'Root', changes(elements(before), elements(after)), 10),
    ],
    next: [
      { text: 'One gain may be a cache. pen_find_leak repeats the steps and names what holds the growth.' },
    ],
    charts: withCharts
      ? [
          {
            type: 'bars',
            title: 'Objects gained',
            unit: 'count',
            bars: bars.map(({ className, change }) => ({ label: className, value: change })),
          },
        ]
      : undefined,
  };
}
