import { useId, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { useSize } from '../controls/size.ts';
import type { GridColumn } from './column.ts';
import { GridHeader } from './grid-header.tsx';
import { type Sort, sortRows } from './sorting.ts';

/** Matches `--row-height` in table.css. */
const ROW_PX = 22;
const OVERSCAN_ROWS = 8;
const NARROW_PX = 620;

interface GridProps<Row> {
  label: string;
  columns: GridColumn<Row>[];
  rows: Row[];
  /** Rows take the height that their text needs. For short tables only: every row is then drawn. */
  wrap?: boolean;
  isSelected?(row: Row): boolean;
  rowClass?(row: Row): string | undefined;
  /** A click or Enter on a row. Without it, Enter follows the row's first link. */
  onOpen?(row: Row): void;
  /** The row under the pointer, or none. */
  onPoint?(row?: Row): void;
}

function fitColumns<Row>(all: GridColumn<Row>[], widthPx: number): GridColumn<Row>[] {
  const columns = all.filter((column) => !column.optional || widthPx >= NARROW_PX);
  const spare = Math.max(0, widthPx - columns.reduce((sum, column) => sum + column.widthPx, 0));
  const shares = columns.reduce((sum, column) => sum + (column.grow ?? 0), 0) || 1;
  return columns.map((column) => ({
    ...column,
    widthPx: Math.floor(column.widthPx + (spare * (column.grow ?? 0)) / shares),
  }));
}

/** A sortable table that draws only the rows in view. It is one tab stop, and the arrow keys move in it. */
export function Grid<Row>(props: GridProps<Row>) {
  const { label, wrap, isSelected, rowClass, onOpen, onPoint } = props;
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(scroller);
  const [sort, setSort] = useState<Sort>();
  const [topRow, setTopRow] = useState(0);
  const [cursor, setCursor] = useState(0);
  const columns = useMemo(() => fitColumns(props.columns, width), [props.columns, width]);
  const sortValue = props.columns.find((column) => column.key === sort?.key)?.sortValue;
  const rows = useMemo(
    () => (sort && sortValue ? sortRows(props.rows, sortValue, sort.descending) : props.rows),
    [props.rows, sort, sortValue],
  );

  const pageRows = Math.max(1, Math.floor(height / ROW_PX) - 1);
  const first = wrap ? 0 : Math.max(0, Math.min(topRow, rows.length - pageRows) - OVERSCAN_ROWS);
  const end = wrap ? rows.length : Math.min(rows.length, first + pageRows + 2 * OVERSCAN_ROWS + 2);
  const active = Math.min(cursor, rows.length - 1);

  // Only the active row's links are tab stops, or Tab would have to cross the whole table.
  useLayoutEffect(() => {
    for (const link of scroller.current?.querySelectorAll<HTMLElement>('tbody button') ?? []) {
      link.tabIndex = link.closest('.active') ? 0 : -1;
    }
  });

  const moveTo = (index: number): void => {
    const to = Math.max(0, Math.min(rows.length - 1, index));
    setCursor(to);
    const element = scroller.current;
    if (wrap || !element) return;
    element.scrollTop = Math.min(to * ROW_PX, Math.max(element.scrollTop, (to + 2) * ROW_PX - height));
  };

  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.target !== event.currentTarget || rows.length === 0) return;
    const step = {
      ArrowDown: 1,
      ArrowUp: -1,
      PageDown: pageRows,
      PageUp: -pageRows,
      Home: -rows.length,
      End: rows.length,
    }[event.key];
    if (step !== undefined) moveTo(active + step);
    else if (event.key !== 'Enter') return;
    else if (onOpen) onOpen(rows[active]);
    else scroller.current?.querySelector<HTMLElement>('.active button')?.click();
    event.preventDefault();
  };

  return (
    <div
      class={`grid ${wrap ? 'wrap' : ''} ${onOpen ? 'openable' : ''}`}
      ref={scroller}
      onScroll={(event) => setTopRow(Math.floor(event.currentTarget.scrollTop / ROW_PX))}
    >
      <table
        // biome-ignore lint/a11y/noNoninteractiveElementToInteractiveRole: ARIA's grid pattern is built on a table.
        role="grid"
        tabIndex={0}
        aria-label={label}
        aria-rowcount={rows.length + 1}
        aria-activedescendant={active >= first && active < end ? `${id}-${active}` : undefined}
        style={{ width: `${columns.reduce((sum, column) => sum + column.widthPx, 0)}px` }}
        onKeyDown={onKeyDown}
      >
        <GridHeader columns={columns} sort={sort} onSort={setSort} />
        <tbody style={{ '--above': `${first * ROW_PX}px`, '--below': `${(rows.length - end) * ROW_PX}px` }}>
          {rows.slice(first, end).map((row, offset) => {
            const index = first + offset;
            return (
              <tr
                key={index}
                id={`${id}-${index}`}
                class={[index % 2 ? 'odd' : '', index === active ? 'active' : '', rowClass?.(row)].join(' ')}
                aria-rowindex={index + 2}
                aria-selected={isSelected?.(row)}
                onPointerEnter={() => onPoint?.(row)}
                onPointerLeave={() => onPoint?.()}
                onClick={() => {
                  setCursor(index);
                  onOpen?.(row);
                }}
              >
                {columns.map((column) => (
                  <td key={column.key} class={column.numeric ? 'numeric' : ''} title={column.tooltip?.(row)}>
                    {column.render(row)}
                  </td>
                ))}
              </tr>
            );
          })}
        </tbody>
      </table>
      {rows.length === 0 && <p class="no-rows">No rows to show.</p>}
    </div>
  );
}
