import { bytes, count, plural } from '../../../base/units.ts';
import type { Capture } from '../../../model/captures/capture.ts';
import type { Column, Report, Row } from '../../../report/report.ts';
import type { Inspection } from '../views/inspect.ts';
import type { HeapObject } from '../views/objects.ts';
import type { ReportBody } from './report-body.ts';
import { stringsBody } from './strings-report.ts';
import {
  CLASS_COLUMN,
  detachedTable,
  detachedText,
  holderItem,
  ID_COLUMN,
  inspectStep,
  PATH_COLUMN,
  pageUrlOf,
  pathText,
  sharesTable,
} from './wording.ts';

type Of<Type> = Extract<Inspection, { type: Type }>;

const RETAINED_COLUMN: Column = { key: 'retainedBytes', label: 'Retained', unit: 'bytes' };
const VALUE_COLUMN: Column = { key: 'value', label: 'Value', maxChars: 120 };
const SHOWN_ROWS = 20;
const SHOWN_PATHS = 10;

/** `className` is the class that was asked about, if one was. */
export function inspectReport(inspection: Inspection, capture: Capture, className = ''): Report {
  return { kind: 'heapinspect', pageUrl: pageUrlOf(capture), ...body(inspection, capture, className) };
}

function body(inspection: Inspection, capture: Capture, className: string): ReportBody {
  switch (inspection.type) {
    case 'class-retainers':
      return classRetainers(inspection, capture, className);
    case 'object-retainers':
      return objectRetainers(inspection, capture);
    case 'instances':
      return instances(inspection, capture, className);
    case 'fields':
      return fields(inspection);
    case 'dominated':
      return dominated(inspection, className);
    case 'holders':
      return holders(inspection, capture);
    case 'detached':
      return detached(inspection, capture);
    case 'strings':
      return stringsBody(inspection.strings, capture);
  }
}

const objectName = ({ name, nodeId }: HeapObject): string => `${name} @${nodeId}`;

function objectFacts({
  selfBytes,
  retainedBytes,
  distance,
}: HeapObject): Pick<Report, 'metrics' | 'summary'> {
  const reach = distance === undefined ? '' : `, distance ${distance}`;
  return {
    metrics: { selfBytes, retainedBytes },
    summary: [`Self ${bytes(selfBytes)}, retained ${bytes(retainedBytes)}${reach}.`],
  };
}

function objectRow({ name, location, preview, ...numbers }: HeapObject): Row {
  return { ...numbers, className: name, value: preview };
}

function classRetainers({ held }: Of<'class-retainers'>, capture: Capture, className: string): ReportBody {
  const { groups, groupCount, retainedBytes } = held;
  const example = groups[0]?.path.target.nodeId;
  return {
    title: `What holds ${className}`,
    metrics: { count: held.count, retainedBytes },
    summary: [
      `${plural(held.count, 'instance')}, retaining ${bytes(retainedBytes)}, held in ${plural(groupCount, 'way')}.`,
    ],
    sections: [
      {
        type: 'table',
        columns: [{ key: 'count', label: 'Count', unit: 'count' }, RETAINED_COLUMN, PATH_COLUMN, ID_COLUMN],
        rows: groups.map(({ path, ...sizes }) => ({
          ...sizes,
          path: pathText(path, capture, sizes.count),
          nodeId: path.target.nodeId,
        })),
        limit: SHOWN_PATHS,
      },
    ],
    next: example
      ? [inspectStep('Each path is the shortest; for all of one object', capture, { nodeId: example })]
      : [],
  };
}

function objectRetainers({ object, paths }: Of<'object-retainers'>, capture: Capture): ReportBody {
  const texts = [...new Set(paths.map((path) => pathText(path, capture)))];
  return {
    title: `What holds ${objectName(object)}`,
    ...objectFacts(object),
    sections: [
      {
        type: 'list',
        title: texts.length > 1 ? 'Paths (it is freed once all are cut)' : 'Path',
        items: texts.map((text) => ({ text })),
        limit: SHOWN_PATHS,
      },
    ],
    next: [inspectStep('Its fields', capture, { view: 'instances', nodeId: object.nodeId })],
  };
}

function instances(found: Of<'instances'>, capture: Capture, className: string): ReportBody {
  const { objects, retainedBytes } = found;
  const listed = found.count > objects.length ? `; the ${count(objects.length)} largest are listed` : '';
  return {
    title: `Instances of ${className}`,
    metrics: { count: found.count, retainedBytes },
    summary: [`${plural(found.count, 'instance')}, retaining ${bytes(retainedBytes)}${listed}.`],
    sections: [
      {
        type: 'table',
        columns: [
          ID_COLUMN,
          { key: 'selfBytes', label: 'Self', unit: 'bytes' },
          RETAINED_COLUMN,
          { key: 'distance', label: 'Distance', unit: 'count' },
          VALUE_COLUMN,
        ],
        rows: objects.map((object) => ({
          ...objectRow(object),
          value: object.preview || (object.name === className ? '' : object.name),
        })),
        limit: SHOWN_PATHS,
      },
    ],
    next: objects.length > 0 ? [inspectStep('What holds one', capture, { nodeId: objects[0].nodeId })] : [],
  };
}

function fields({ object, fields: found }: Of<'fields'>): ReportBody {
  const { metrics, summary = [] } = objectFacts(object);
  return {
    title: `Fields of ${objectName(object)}`,
    metrics,
    summary: found.length > 0 ? summary : [...summary, 'It refers to no other object.'],
    sections: [
      {
        type: 'table',
        columns: [
          { key: 'name', label: 'Field', maxChars: 40 },
          CLASS_COLUMN,
          RETAINED_COLUMN,
          VALUE_COLUMN,
          ID_COLUMN,
        ],
        // Masking goes by `name` beside `value`.
        rows: found.map(({ field, ...target }) => ({ ...objectRow(target), name: field })),
        limit: SHOWN_ROWS,
      },
    ],
  };
}

function dominated({ object, dominated: found }: Of<'dominated'>, className: string): ReportBody {
  const shared = object
    ? 'No single object keeps it alive.'
    : `For ${plural(found.sharedCount, 'instance')}, no single object is what keeps it alive.`;
  return {
    title: `What ${object ? objectName(object) : className} retains`,
    metrics: { retainedBytes: found.retainedBytes },
    summary: [
      `Freeing ${object ? 'it' : 'them'} would free ${bytes(found.retainedBytes)}.`,
      ...(found.sharedCount > 0 ? [shared] : []),
    ],
    sections: [
      sharesTable('Would be freed', found.contents, 'Self', 15),
      sharesTable(
        `Kept alive only by (count of ${object?.name ?? className})`,
        found.dominators,
        'Retained',
        5,
      ),
    ],
  };
}

function holders({ totalBytes, holders: found }: Of<'holders'>, capture: Capture): ReportBody {
  const heldBytes = found.reduce((sum, holder) => sum + holder.retainedBytes, 0);
  const nodeId = found[0]?.path.target.nodeId;
  return {
    title: 'Largest holders',
    metrics: { totalBytes, retainedBytes: heldBytes },
    summary: [
      `${plural(found.length, 'object')} alone keep ${bytes(heldBytes)} of ${bytes(totalBytes)} alive.`,
    ],
    sections: [{ type: 'list', items: found.map((holder) => holderItem(holder, capture)), limit: 15 }],
    next: nodeId ? [inspectStep('All that one retains', capture, { view: 'dominators', nodeId })] : [],
  };
}

function detached({ detached: found }: Of<'detached'>, capture: Capture): ReportBody {
  const { measured, nodes, retainedBytes, groups } = found;
  const text = nodes > 0 ? `${detachedText(nodes, retainedBytes)}.` : 'No detached DOM nodes.';
  return {
    title: 'Detached DOM',
    metrics: measured ? { detachedNodes: nodes, detachedBytes: retainedBytes } : {},
    summary: [measured ? text : 'Not measured: the snapshot has no DOM nodes.'],
    sections: [{ ...detachedTable(groups, capture, SHOWN_PATHS), title: undefined }],
  };
}
