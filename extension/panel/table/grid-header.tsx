import type { GridColumn } from './column.ts';
import { nextSort, type Sort } from './sorting.ts';

interface GridHeaderProps<Row> {
  columns: GridColumn<Row>[];
  sort: Sort | undefined;
  onSort(sort: Sort | undefined): void;
}

export function GridHeader<Row>({ columns, sort, onSort }: GridHeaderProps<Row>) {
  const direction = sort?.descending ? 'descending' : 'ascending';
  return (
    <thead>
      <tr aria-rowindex={1}>
        {columns.map((column) => (
          <th
            key={column.key}
            scope="col"
            class={column.numeric ? 'numeric' : ''}
            style={{ width: `${column.widthPx}px` }}
            aria-sort={sort?.key === column.key ? direction : undefined}
          >
            <button
              type="button"
              title={`Sort by ${column.label}`}
              onClick={() => onSort(nextSort(sort, column.key, Boolean(column.numeric)))}
            >
              <span class={column.heading ? 'unseen' : 'one-line'}>{column.label}</span>
              {column.heading?.(column.widthPx)}
            </button>
          </th>
        ))}
      </tr>
    </thead>
  );
}
