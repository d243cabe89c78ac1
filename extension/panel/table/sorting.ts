export type SortValue = string | number | undefined;

export interface Sort {
  key: string;
  descending: boolean;
}

/** Stable, and rows without a value come last in either direction. */
export function sortRows<Row>(rows: Row[], sortValue: (row: Row) => SortValue, descending: boolean): Row[] {
  const direction = descending ? -1 : 1;
  return rows
    .map((row) => {
      const value = sortValue(row);
      return { row, value: typeof value === 'string' ? value.toLowerCase() : value };
    })
    .sort(({ value: a }, { value: b }) => {
      if (a === undefined || b === undefined) return Number(a === undefined) - Number(b === undefined);
      // A column of numbers can hold a word, such as "pending"; `<` has no answer for that pair.
      if (typeof a !== typeof b) return typeof a === 'number' ? -1 : 1;
      return a === b ? 0 : a < b ? -direction : direction;
    })
    .map(({ row }) => row);
}

/** A header's clicks go through the useful direction, the other one, then the report's own order. */
export function nextSort(current: Sort | undefined, key: string, largestFirst: boolean): Sort | undefined {
  if (current?.key !== key) return { key, descending: largestFirst };
  return current.descending === largestFirst ? { key, descending: !largestFirst } : undefined;
}

/** Every word must occur; a word after `-` must not. */
export function textFilter(query: string): (text: string) => boolean {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  return (text) => {
    const lower = text.toLowerCase();
    return words.every((word) =>
      word.length > 1 && word.startsWith('-') ? !lower.includes(word.slice(1)) : lower.includes(word),
    );
  };
}
