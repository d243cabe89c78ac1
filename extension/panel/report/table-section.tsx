import { useMemo, useState } from 'preact/hooks';
import { clip, count } from '../../../shared/base/units.ts';
import { formatCell } from '../../../shared/report/format/cell.ts';
import { Url } from '../../../shared/report/pictures/url.tsx';
import type { Column, Row, TableSection } from '../../../shared/report/report.ts';
import { Filter } from '../controls/fields.tsx';
import type { GridColumn } from '../table/column.ts';
import { Grid } from '../table/grid.tsx';
import { textFilter } from '../table/sorting.ts';
import { ElementLink, LocationLink, useOutline } from './links.tsx';
import { useReportScope } from './report-scope.ts';

/** Up to this many rows, a table wraps its text and needs no filter. */
const SHORT_ROWS = 15;
/** The details pane is narrow, and a retainer path is of no use cut short. */
const SHORT_ROWS_IN_DETAILS = 100;
const SAMPLED_ROWS = 60;
const CHAR_PX = 7;
const CELL_PADDING_PX = 22;
const TEXT_MIN_CHARS = 16;
const MOST_CHARS_SHOWN = 1000;

function gridColumn(column: Column, rows: Row[], pageUrl?: string): GridColumn<Row> {
  const { key, label } = column;
  const text = (row: Row): string => clip(formatCell(row[key], column, pageUrl), MOST_CHARS_SHOWN);
  const sample = rows.slice(0, SAMPLED_ROWS);
  const numeric = sample.some((row) => typeof row[key] === 'number');
  const chars = Math.max(label.length, ...sample.map((row) => text(row).length));
  return {
    key,
    label,
    numeric,
    widthPx: (numeric ? chars : Math.min(chars, TEXT_MIN_CHARS)) * CHAR_PX + CELL_PADDING_PX,
    grow: numeric ? 0 : Math.min(chars, 80),
    sortValue: (row) => (typeof row[key] === 'number' ? row[key] : text(row) || undefined),
    tooltip: numeric ? undefined : text,
    render: (row) => {
      const cell = row[key];
      if (column.unit === 'url') return <Url text={text(row)} />;
      if (typeof cell !== 'object' || cell === null) return text(row);
      return 'label' in cell ? (
        <ElementLink element={cell} inRow={key === 'element'} />
      ) : (
        <LocationLink location={cell} />
      );
    },
  };
}

const namesHeapObjects = (row?: Row): boolean => row?.className !== undefined || row?.nodeId !== undefined;

export function TableSectionView({ section }: { section: TableSection }) {
  const { pageUrl, snapshotId, picked, pick, inDetails } = useReportScope();
  const [query, setQuery] = useState('');
  const [pointed, setPointed] = useState<Row>();
  const element = pointed?.element;
  useOutline(typeof element === 'object' && 'label' in element ? element : undefined);
  const columns = useMemo(
    () => section.columns.map((column) => gridColumn(column, section.rows, pageUrl)),
    [section, pageUrl],
  );
  const rows = useMemo(() => {
    if (!query) return section.rows;
    const accepts = textFilter(query);
    const words = columns.filter((column) => !column.numeric);
    return section.rows.filter((row) =>
      accepts(words.map((column) => column.sortValue(row) ?? '').join(' ')),
    );
  }, [section, columns, query]);
  const short = section.rows.length <= (inDetails ? SHORT_ROWS_IN_DETAILS : SHORT_ROWS);
  const label = section.title ?? 'Rows';
  const drills = pick && snapshotId !== undefined && namesHeapObjects(section.rows[0]);
  return (
    <section class="block">
      {(section.title || !short) && (
        <header>
          <h3>{label}</h3>
          {!short && <span class="subtle">{count(rows.length)}</span>}
          <span class="spacer" />
          {!short && <Filter label={`Filter ${label}`} value={query} onChange={setQuery} />}
        </header>
      )}
      <Grid<Row>
        label={label}
        columns={columns}
        rows={rows}
        wrap={short}
        onPoint={section.columns.some(({ key }) => key === 'element') ? (row) => setPointed(row) : undefined}
        isSelected={drills ? (row) => picked?.type === 'heap' && picked.row === row : undefined}
        onOpen={drills ? (row) => pick({ type: 'heap', row }) : undefined}
      />
      {drills && <p class="subtle">Select a row to see what holds it.</p>}
    </section>
  );
}
