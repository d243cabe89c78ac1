import { describe, expect, it } from 'vitest';
import { nextSort, sortRows, textFilter } from './sorting.ts';

describe('table sorting', () => {
  it('sorts numbers by value, and keeps words and gaps after them in both directions', () => {
    const cells = [9, undefined, 'pending', 100, 20];
    expect(sortRows(cells, (cell) => cell, false)).toEqual([9, 20, 100, 'pending', undefined]);
    expect(sortRows(cells, (cell) => cell, true)).toEqual([100, 20, 9, 'pending', undefined]);
  });

  it("returns to the report's order on the third click", () => {
    const first = nextSort(undefined, 'size', true);
    const second = nextSort(first, 'size', true);
    expect([first?.descending, second?.descending, nextSort(second, 'size', true)]).toEqual([
      true,
      false,
      undefined,
    ]);
  });

  it('filters by every word, and leaves out those after a minus', () => {
    const urls = ['/App.js', '/vendor.js', '/app.css', '/a-b'];
    expect(urls.filter(textFilter('.JS -vendor'))).toEqual(['/App.js']);
    expect(urls.filter(textFilter('-'))).toEqual(['/a-b']);
  });
});
