import { bytes, count, signed } from '../../../base/units.ts';
import type { Capture } from '../../../model/captures/capture.ts';
import type { Column, Report } from '../../../report/report.ts';
import type { HeapDiff } from '../views/diff.ts';
import { CLASS_COLUMN, DEFINED_COLUMN, growthFinding, inspectStep, known, pageUrlOf } from './wording.ts';

const SHOWN_CLASSES = 15;
const MAX_FINDINGS = 5;
/** Beside the largest growth, smaller ones are noise. */
const MIN_FINDING_SHARE = 0.01;

const BY_ID_COLUMNS: Column[] = [
  { key: 'added', label: 'New', unit: 'count' },
  { key: 'removed', label: 'Freed', unit: 'count' },
];

export function diffReport(diff: HeapDiff, before: Capture, after: Capture, charts: boolean): Report {
  const { objects, classes, growth } = diff;
  const deltaBytes = diff.after.totalBytes - diff.before.totalBytes;
  const sizes = `${bytes(diff.before.totalBytes)} → ${bytes(diff.after.totalBytes)} (${signed(deltaBytes, bytes)})`;
  const grown = classes.find(
    ({ isInternal, countDelta, location }) => !isInternal && countDelta > 0 && location,
  );
  const isReversed = before.meta.loaderId && after.meta.loaderId && before.createdAt > after.createdAt;
  return {
    kind: 'heapdiff',
    title: 'Heap diff',
    pageUrl: pageUrlOf(after),
    metrics: {
      beforeBytes: diff.before.totalBytes,
      afterBytes: diff.after.totalBytes,
      deltaBytes,
      deltaNodes: diff.after.nodeCount - diff.before.nodeCount,
      ...objects,
    },
    summary: [
      `${before.id} → ${after.id}: ${sizes}.`,
      ...(objects
        ? [
            `By object ID: ${count(objects.addedCount)} new (${bytes(objects.addedBytes)}), ${count(objects.removedCount)} freed (${bytes(objects.removedBytes)}).`,
          ]
        : []),
      ...(classes.length === 0 ? ['No class changed.'] : []),
    ],
    warnings: [
      ...(objects
        ? []
        : [
            'The snapshots come from different page loads (or the profiler was reset between them), so objects cannot be matched by ID. Only totals by class are compared.',
          ]),
      ...(isReversed ? ['The first snapshot is the later one, so what was freed shows as new.'] : []),
    ],
    findings: growth
      .filter((grew) => grew.bytes >= growth[0].bytes * MIN_FINDING_SHARE)
      .slice(0, MAX_FINDINGS)
      .map((grew) => growthFinding(grew, after)),
    sections: [
      {
        type: 'table',
        title: 'Change by class',
        columns: [
          CLASS_COLUMN,
          ...(objects ? BY_ID_COLUMNS : []),
          { key: 'countDelta', label: 'Count', unit: 'count', signed: true },
          { key: 'selfDeltaBytes', label: 'Self', unit: 'bytes', signed: true },
          { key: 'retainedDeltaBytes', label: 'Retained', unit: 'bytes', signed: true },
          ...(classes.some(({ location }) => location?.url) ? [DEFINED_COLUMN] : []),
        ],
        rows: classes.map(({ name, location, isInternal, ...change }) => ({
          className: name,
          location: known(location),
          ...change,
        })),
        limit: SHOWN_CLASSES,
      },
    ],
    next: grown ? [inspectStep('All that holds a class', after, { className: grown.name })] : [],
    charts: charts
      ? [
          {
            type: 'bars',
            title: 'Change in self size',
            unit: 'bytes',
            bars: classes
              .slice(0, SHOWN_CLASSES)
              .map((change) => ({ label: change.name, value: change.selfDeltaBytes })),
          },
        ]
      : undefined,
  };
}
