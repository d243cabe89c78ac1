import { describe, expect, it } from 'vitest';
import { FakeSnapshot } from '../../../model/heap/fake-snapshot.ts';
import { formatPath } from '../paths/path.ts';
import { diffGraphs } from './diff.ts';
import { findStrings } from './strings.ts';
import { summarize } from './summary.ts';

function fill(
  fake: FakeSnapshot,
  holder: number,
  name: string,
  className: string,
  count: number,
  size = 1000,
): number {
  const array = fake.link(holder, name, fake.add('Array', 16));
  for (let index = 0; index < count; index++) fake.link(array, index, fake.add(className, size, { line: 5 }));
  return array;
}

const summaryOf = (fake: FakeSnapshot) => summarize(fake.toGraph(), { maxDepth: 3, includeDOM: true });

describe('the summary', () => {
  it('goes down to the collections where memory gathers', () => {
    const fake = new FakeSnapshot();
    const app = fake.link(fake.window, 'app', fake.add('App', 8));
    fill(fake, app, 'orders', 'Order', 300);
    fill(fake, app, 'users', 'User', 100);
    const holders = summaryOf(fake).holders.map(({ path, retainedBytes, contents }) => [
      formatPath(path),
      retainedBytes,
      contents[0].count,
    ]);
    expect(holders).toEqual([
      ['window.app → App.orders → Array', 300_016, 300],
      ['window.app → App.users → Array', 100_016, 100],
    ]);
  });

  it('gives a path to objects that two containers share', () => {
    const fake = new FakeSnapshot();
    const first = fill(fake, fake.window, 'all', 'Order', 1000);
    fake.nodes[fake.link(fake.window, 'sorted', fake.add('Array', 16))].edges = fake.nodes[first].edges;
    const [{ path, count, share }] = summaryOf(fake).scattered;
    expect([formatPath(path, { anyKey: true }), count, share]).toEqual([
      'window.all → Array[*] → Order',
      1000,
      1,
    ]);
  });

  it('does not claim that there is no detached DOM in a heap without a DOM', () => {
    expect(summaryOf(new FakeSnapshot()).detached.measured).toBe(false);
  });
});

describe('the diff', () => {
  function page(): { fake: FakeSnapshot; orders: number; rows: number } {
    const fake = new FakeSnapshot();
    return {
      fake,
      orders: fill(fake, fake.window, 'orders', 'Order', 10),
      rows: fill(fake, fake.window, 'rows', 'Row', 20),
    };
  }

  it('tells growth from objects that replace others', () => {
    const { fake, orders, rows } = page();
    const before = fake.toGraph();
    for (const { to } of fake.nodes[rows].edges) fake.nodes[to].id += 10_000;
    for (let index = 10; index < 13; index++)
      fake.link(fake.link(orders, index, fake.add('Order', 1000, { line: 5 })), 'item', fake.add('Item', 50));
    const diff = diffGraphs(before, fake.toGraph(), false);
    expect(diff.objects).toEqual({
      addedCount: 26,
      addedBytes: 23_150,
      removedCount: 20,
      removedBytes: 20_000,
    });
    expect(diff.classes[0]).toMatchObject({ name: 'Order', added: 3, removed: 0, retainedDeltaBytes: 3150 });
    expect(
      diff.growth.map(({ path, count, bytes }) => [formatPath(path, { anyKey: true }), count, bytes]),
    ).toEqual([['window.orders → Array[*] → Order', 3, 3150]]);
  });

  it('finds an array that grew without new objects', () => {
    const { fake, orders } = page();
    const store = fake.link(
      orders,
      'elements',
      fake.add('(object elements)', 100, { type: 'array' }),
      'internal',
    );
    const before = fake.toGraph();
    Object.assign(fake.nodes[store], { id: 9001, self_size: 80_100 });
    expect(diffGraphs(before, fake.toGraph(), false).growth).toMatchObject([{ count: 0, bytes: 80_000 }]);
  });

  it('matches no IDs across processes or across a reload', () => {
    const before = page().fake.toGraph();
    const otherProcess = new FakeSnapshot();
    fill(otherProcess, otherProcess.window, 'rows', 'Row', 25);
    const reloaded = page().fake;
    reloaded.nodes[reloaded.window].id = 9001;
    for (const after of [otherProcess, reloaded])
      expect(diffGraphs(before, after.toGraph(), false)).toMatchObject({
        lineage: 'different',
        objects: undefined,
        growth: [],
      });
    expect(diffGraphs(before, otherProcess.toGraph(), false).classes).toContainEqual(
      expect.objectContaining({ name: 'Row', countDelta: 5 }),
    );
  });
});

describe('duplicate strings', () => {
  it('are not those that only start alike', () => {
    const fake = new FakeSnapshot();
    const addString = (text: string, size: number) =>
      fake.link(fake.window, 'text', fake.add(text, size, { type: 'string' }));
    for (let copy = 0; copy < 11; copy++) addString('same', 500);
    for (const hash of ['1', '2']) {
      const number = fake.link(
        addString('cut'.repeat(340), 5000),
        'hash',
        fake.add('int', 0, { type: 'number' }),
        'internal',
      );
      fake.link(number, 'value', fake.add(hash, 0, { type: 'string' }), 'internal');
    }
    expect(findStrings(fake.toGraph(), 10)).toMatchObject({
      wastedBytes: 5000,
      approximate: false,
      duplicates: [{ text: 'same', copies: 11 }],
    });
  });
});
