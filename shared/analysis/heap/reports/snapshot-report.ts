import { bytes, count, percent, plural } from '../../../base/units.ts';
import type { Capture } from '../../../model/captures/capture.ts';
import type { ClassTotal } from '../../../model/heap/graph/class-totals.ts';
import type { Finding, ListSection, NextStep, Report, TableSection } from '../../../report/report.ts';
import type { HeapSummary, MemoryCategory } from '../views/summary.ts';
import {
  CLASS_COLUMN,
  DEFINED_COLUMN,
  detachedTable,
  holderItem,
  inspectStep,
  known,
  pageUrlOf,
  pathText,
} from './wording.ts';

const CATEGORIES: [MemoryCategory, string][] = [
  ['objects', 'objects and arrays'],
  ['strings', 'strings'],
  ['buffers', 'buffers'],
  ['code', 'code'],
  ['browser', 'DOM and browser'],
  ['engine', 'engine'],
];
const SHOWN_CLASSES = 20;
/** On a small page the built-in classes are larger than its own, and would leave them no row. */
const RESERVED_FOR_PAGE = 10;
const MANY_DETACHED_NODES = 100;

/** A module's own code is a generator, and so has a location too. */
const isPageDefined = ({ name, location }: ClassTotal): boolean =>
  location !== undefined && !location.ignored && name !== 'Generator';

export function snapshotReport(summary: HeapSummary, capture: Capture): Report {
  const { nodeCount, edgeCount, totalBytes, composition, classes, classCount, detached } = summary;
  const parts = CATEGORIES.filter(([category]) => composition[category] > 0)
    .sort(([a], [b]) => composition[b] - composition[a])
    .map(([category, label]) => `${label} ${bytes(composition[category])}`);
  return {
    kind: 'heapsnapshot',
    title: 'Heap snapshot',
    pageUrl: pageUrlOf(capture),
    captureId: capture.id,
    metrics: {
      nodeCount,
      edgeCount,
      totalBytes,
      stringBytes: composition.strings,
      bufferBytes: composition.buffers,
      codeBytes: composition.code,
      ...(detached.measured && { detachedNodes: detached.nodes, detachedBytes: detached.retainedBytes }),
    },
    summary: [
      `${capture.id}: ${bytes(totalBytes)} in ${plural(nodeCount, 'node')}: ${parts.join(', ')}.`,
      ...(detached.measured && detached.nodes === 0 ? ['No detached DOM nodes.'] : []),
    ],
    warnings:
      summary.origins.length > 1
        ? [
            `Windows of several origins share this heap (frames, other tabs, or pages kept for Back), and all are counted: ${summary.origins.slice(0, 5).join(', ')}.`,
          ]
        : [],
    notes:
      classCount > classes.length
        ? [`The ${count(classes.length)} largest of ${count(classCount)} classes are listed.`]
        : [],
    findings: detachedFindings(summary, capture),
    sections: [
      holderList(summary, capture),
      classTable(classes),
      detachedTable(detached.groups, capture, 10),
    ],
    next: nextSteps(summary, capture),
  };
}

function detachedFindings({ detached }: HeapSummary, capture: Capture): Finding[] {
  if (!detached.largest) return [];
  return [
    {
      rule: 'detached-dom',
      severity: detached.nodes >= MANY_DETACHED_NODES ? 'warning' : 'info',
      title: `${plural(detached.nodes, 'detached DOM node')} still in memory`,
      costBytes: detached.retainedBytes,
      evidence: [`The largest is held by ${pathText(detached.largest, capture)}`],
      fix: 'Drop references to elements when they leave the document, unless they are kept to be used again.',
      next:
        detached.groups.length > 0 ? undefined : inspectStep('All holders', capture, { view: 'detached' }),
    },
  ];
}

function holderList({ holders, scattered }: HeapSummary, capture: Capture): ListSection {
  const shared = scattered.map(({ path, count: instances, retainedBytes, share }) => ({
    text: `${bytes(retainedBytes)}: ${count(instances)} × ${path.target.name}, with no single holder`,
    details: [`${percent(share)} of a sample are reached by ${pathText(path, capture, instances)}`],
  }));
  return {
    type: 'list',
    title: 'Largest holders',
    items: [...holders.map((holder) => holderItem(holder, capture)), ...shared],
  };
}

function classTable(classes: ClassTotal[]): TableSection {
  const reserved = new Set(classes.filter(isPageDefined).slice(0, RESERVED_FOR_PAGE));
  return {
    type: 'table',
    title: 'Classes by retained size',
    columns: [
      CLASS_COLUMN,
      { key: 'count', label: 'Count', unit: 'count' },
      { key: 'selfBytes', label: 'Self', unit: 'bytes' },
      { key: 'retainedBytes', label: 'Retained', unit: 'bytes' },
      ...(classes.some(({ location }) => location?.url) ? [DEFINED_COLUMN] : []),
    ],
    rows: classes.map(({ name, location, count: instances, selfBytes, retainedBytes }) => ({
      className: name,
      count: instances,
      selfBytes,
      retainedBytes,
      location: known(location),
    })),
    ranks: classes.map((total, index) => (reserved.has(total) ? classes.length : 0) - index),
    limit: SHOWN_CLASSES,
  };
}

function nextSteps({ classes }: HeapSummary, capture: Capture): NextStep[] {
  const subject = classes.find(isPageDefined) ?? classes.find(({ kind }) => kind === 'object');
  return subject ? [inspectStep('What holds a class', capture, { className: subject.name })] : [];
}
