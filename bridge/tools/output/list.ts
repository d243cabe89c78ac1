import { clip, count, plural } from '../../../shared/base/units.ts';
import type { Capture } from '../../../shared/model/captures/capture.ts';
import type { Budget } from '../../../shared/report/budget/budget.ts';
import type { Report } from '../../../shared/report/report.ts';
import type { Job } from '../../pipeline/jobs.ts';
import type { OutputEntry } from '../../store/outputs.ts';
import { hint, type LineRange, largestFitting } from './view.ts';

export interface Stored {
  outputs: OutputEntry[];
  captures?: Capture[];
  jobs?: Job[];
}

function age(sinceMs: number): string {
  const seconds = Math.max(0, Math.round((Date.now() - sinceMs) / 1000));
  if (seconds < 120) return `${seconds}s`;
  return seconds < 7200 ? `${Math.round(seconds / 60)}min` : `${Math.round(seconds / 3600)}h`;
}

/** Jobs, then outputs and captures, newest first. `start` and `end` count rows. */
export function showList(
  { outputs, captures = [], jobs = [] }: Stored,
  { start = 1, end }: LineRange,
  budget: Budget,
): Report {
  const stored = [
    ...outputs.map(({ id, tool, title, lines, textBytes, createdAt }) => ({
      id,
      what: `${tool}: ${clip(title, 50)}`,
      lines,
      bytes: textBytes,
      createdAt,
    })),
    ...captures.map(({ id, kind, name, sizeBytes, createdAt }) => ({
      id,
      what: name.startsWith(id) ? kind : `${kind}: ${clip(name, 50)}`,
      bytes: sizeBytes,
      createdAt,
    })),
  ].sort((a, b) => b.createdAt - a.createdAt);
  const all = [
    ...jobs.map(({ id, tool, finished, startedAt }) => ({
      id,
      what: `${tool}: ${finished ? 'finished' : 'running'}`,
      createdAt: startedAt,
    })),
    ...stored,
  ];
  const first = Math.max(1, start < 0 ? all.length + 1 + start : start);
  const rows = all.slice(first - 1, end).map((row) => ({ ...row, age: age(row.createdAt) }));
  const amounts = [
    plural(outputs.length, 'output'),
    ...(captures.length > 0 ? [plural(captures.length, 'capture')] : []),
    ...(jobs.length > 0 ? [plural(jobs.length, 'job')] : []),
  ];

  const build = (amount: number): Report => ({
    kind: 'outputs',
    title: `Stored: ${amounts.join(', ')}`,
    metrics: { outputs: outputs.length, captures: captures.length, jobs: jobs.length },
    summary: [
      ...(all.length === 0 ? ['An output is stored when a reply leaves something out.'] : []),
      ...(amount < rows.length
        ? [hint(`${count(rows.length - amount)} older`, { start: first + amount, end })]
        : []),
    ],
    sections: [
      {
        type: 'table',
        columns: [
          { key: 'id', label: 'ID' },
          { key: 'what', label: 'What' },
          { key: 'lines', label: 'Lines', unit: 'count' },
          { key: 'bytes', label: 'Size', unit: 'bytes' },
          { key: 'age', label: 'Age' },
        ],
        rows: rows.slice(0, amount),
      },
    ],
  });
  return largestFitting(Math.max(1, rows.length), budget, build) ?? build(1);
}
