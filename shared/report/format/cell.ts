import { bytes, count, duration, percent, signed } from '../../base/units.ts';
import { formatLocation, shortUrl } from '../location.ts';
import type { Cell, Column, Finding, NextStep } from '../report.ts';
import type { Unit } from '../unit.ts';

/** A score has no unit and may be small, as a layout shift's is. */
const score = (value: number): string => String(Number(value.toFixed(3)));

const NUMBER_FORMATS: Partial<Record<Unit, (value: number) => string>> = {
  bytes,
  ms: duration,
  percent,
  count,
};

/** A cell as plain text, whole and unescaped. What was not measured is empty. */
export function formatCell(
  cell: Cell,
  column: Pick<Column, 'unit' | 'signed'> = {},
  pageUrl?: string,
): string {
  // A cell that came through JSON may be null.
  if (cell === undefined || cell === null) return '';
  if (typeof cell === 'boolean') return cell ? 'yes' : 'no';
  if (typeof cell === 'string') return column.unit === 'url' ? shortUrl(cell, pageUrl) : cell;
  if (typeof cell === 'object') return 'label' in cell ? cell.label : formatLocation(cell, pageUrl);
  if (!Number.isFinite(cell)) return '';
  const format = (column.unit && NUMBER_FORMATS[column.unit]) ?? score;
  return column.signed ? signed(cell, format) : format(cell);
}

/** `450ms, 82.4 kB`, or nothing. */
export function formatCost({ costMs, costBytes }: Finding): string {
  return [formatCell(costMs, { unit: 'ms' }), formatCell(costBytes, { unit: 'bytes' })]
    .filter(Boolean)
    .join(', ');
}

/** `See what holds them: pen_heap_inspect {"snapshot":"heap-1a2b"}`. */
export function formatNextStep({ text, tool, args }: NextStep): string {
  if (!tool) return text ?? '';
  const json = JSON.stringify(args ?? {});
  const call = json === '{}' ? tool : `${tool} ${json}`;
  return text ? `${text.replace(/[.:]$/, '')}: ${call}` : call;
}
