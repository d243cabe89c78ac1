import { bytes, plural } from '../../base/units.ts';
import type { Census, HeapUsage } from '../../model/census/counts.ts';
import type { Report, Section } from '../../report/report.ts';

export const NOT_COUNTED =
  'Not counted: strings, objects without a prototype, other frames and workers. The heap size includes frames in the same process.';

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

export function censusMetrics({
  usage,
  classes,
  detached,
  attachedElements,
}: Census): Record<string, number> {
  return {
    heapUsedBytes: usage.usedBytes,
    objectCount: sum(classes.map(({ count }) => count)),
    attachedElements,
    detachedTrees: sum(detached.map(({ trees }) => trees)),
    detachedElements: sum(detached.map(({ elements }) => elements)),
  };
}

function describeUsage({ usedBytes, bufferBytes, domBytes }: HeapUsage): string {
  const beside = [
    bufferBytes && `${bytes(bufferBytes)} of buffers and external strings`,
    domBytes && `${bytes(domBytes)} of DOM and other browser objects`,
  ].filter(Boolean);
  return `JS heap: ${bytes(usedBytes)} after garbage collection${beside.length ? `, plus ${beside.join(' and ')}` : ''}.`;
}

export function censusReport(
  census: Census & { pageUrl: string },
  captureId: string,
  includeDOM = false,
): Report {
  const metrics = censusMetrics(census);
  const detached: Section = {
    type: 'table',
    title: 'Detached DOM',
    columns: [
      { key: 'root', label: 'Root' },
      { key: 'trees', label: 'Trees', unit: 'count' },
      { key: 'elements', label: 'Elements', unit: 'count' },
    ],
    rows: census.detached.map((row) => ({ ...row })),
    limit: includeDOM ? 25 : 5,
  };
  const classes: Section = {
    type: 'table',
    title: 'Live objects by constructor',
    columns: [
      { key: 'className', label: 'Class', maxChars: 60 },
      { key: 'count', label: 'Count', unit: 'count' },
      { key: 'entries', label: 'Entries', unit: 'count' },
    ],
    rows: census.classes.map(({ name, ...counts }) => ({ className: name, ...counts })),
    limit: 30,
  };
  return {
    kind: 'census',
    title: 'Heap census',
    pageUrl: census.pageUrl,
    captureId,
    metrics,
    summary: [
      describeUsage(census.usage),
      `${plural(metrics.objectCount, 'live object')}; ${plural(metrics.attachedElements, 'element')} in the document.`,
      `Detached DOM: ${plural(metrics.detachedElements, 'element')} in ${plural(metrics.detachedTrees, 'tree')}.`,
    ],
    notes: [NOT_COUNTED],
    sections: census.detached.length > 0 ? [classes, detached] : [classes],
    next: [
      { text: `Use the page, take another, then call pen_heap_diff with snapshotA "${captureId}".` },
      { text: 'To test an action for leaks, call pen_find_leak with its steps.' },
    ],
  };
}
