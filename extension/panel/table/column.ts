import type { ComponentChildren } from 'preact';
import type { SortValue } from './sorting.ts';

export interface GridColumn<Row> {
  key: string;
  label: string;
  /** The least width. */
  widthPx: number;
  /** Its share of the width that is left over. */
  grow?: number;
  numeric?: boolean;
  /** Left out when the grid is narrow. */
  optional?: boolean;
  /** Drawn in the header in place of the label. */
  heading?(widthPx: number): ComponentChildren;
  sortValue(row: Row): SortValue;
  render(row: Row): ComponentChildren;
  tooltip?(row: Row): string;
}
