import { bytes } from '../../../base/units.ts';
import type { Capture } from '../../../model/captures/capture.ts';
import type { Column, Row } from '../../../report/report.ts';
import type { HeapStrings, StringCopies } from '../views/strings.ts';
import type { ReportBody } from './report-body.ts';
import { PATH_COLUMN, pathText } from './wording.ts';

const TEXT_COLUMN: Column = { key: 'value', label: 'Text', maxChars: 60 };
/** Every heap has smaller ones, among the names of its built-ins. */
const MIN_ROW_BYTES = 200;

export function stringsBody(
  { wastedBytes, approximate, duplicates, largest }: HeapStrings,
  capture: Capture,
): ReportBody {
  const toRow = ({ text, path, ...sizes }: StringCopies): Row => ({
    ...sizes,
    // Masking goes by `name` beside `value`: a password looks like any text but for the field that holds it.
    name: path.steps.at(-1)?.member,
    value: text,
    path: pathText(path, capture, sizes.copies),
    nodeId: path.target.nodeId,
  });
  return {
    title: 'Strings',
    metrics: { duplicateStringBytes: wastedBytes },
    summary: [
      wastedBytes > 0 ? `Copies of equal strings waste ${bytes(wastedBytes)}.` : 'No string is there twice.',
    ],
    warnings: approximate
      ? [
          'The snapshot has only the first 1,024 characters of a string, so longer ones were compared by those and by size.',
        ]
      : [],
    notes: ['Concatenated and sliced strings are not compared.'],
    sections: [
      {
        type: 'table',
        title: 'Duplicates',
        columns: [
          TEXT_COLUMN,
          { key: 'copies', label: 'Copies', unit: 'count' },
          { key: 'wastedBytes', label: 'Wasted', unit: 'bytes' },
          { ...PATH_COLUMN, label: 'One is held by' },
        ],
        rows: duplicates.filter((copies) => copies.wastedBytes >= MIN_ROW_BYTES).map(toRow),
        limit: 10,
      },
      {
        type: 'table',
        title: 'Largest',
        columns: [TEXT_COLUMN, { key: 'bytes', label: 'Size', unit: 'bytes' }, PATH_COLUMN],
        rows: largest.filter((string) => string.bytes >= MIN_ROW_BYTES).map(toRow),
        limit: 5,
      },
    ],
  };
}
