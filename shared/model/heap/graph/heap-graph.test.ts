import { existsSync, readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { FakeSnapshot } from '../fake-snapshot.ts';
import { SnapshotParser } from '../parse/snapshot-parser.ts';
import { totalByClass } from './class-totals.ts';
import { UNREACHABLE } from './distances.ts';
import { HeapGraph } from './heap-graph.ts';

const counts = (graph: HeapGraph) =>
  Object.fromEntries(totalByClass(graph).map(({ name, count }) => [name, count]));

describe('HeapGraph', () => {
  it("gives a WeakMap's value to its key, and reaches it only once both key and table are", () => {
    const fake = new FakeSnapshot();
    const map = fake.link(fake.window, 'map', fake.add('WeakMap', 1));
    const table = fake.link(map, 'table', fake.add('', 10, { type: 'array' }), 'internal');
    const key = fake.link(fake.window, 'key', fake.add('Key', 100));
    const value = fake.add('Value', 1000);
    const orphan = fake.add('Value', 1000);
    fake.linkWeakly(table, key, value);
    fake.linkWeakly(table, fake.add('Key', 100), orphan);
    const { dominators, distances } = fake.toGraph();
    expect([dominators.retainedBytes[map], dominators.retainedBytes[key]]).toEqual([11, 1100]);
    expect([distances[value], distances[orphan]]).toEqual([distances[table] + 1, UNREACHABLE]);
  });

  it('with user roots, folds backing stores and ignores handles from outside the page', () => {
    const fake = new FakeSnapshot();
    fake.link(fake.root, 'window', fake.window, 'shortcut');
    const list = fake.link(fake.window, 'list', fake.add('Array', 16));
    fake.link(list, 'elements', fake.add('(object elements)', 400, { type: 'array' }), 'internal');
    fake.link(fake.handles, '2', fake.link(list, 0, fake.add('Item', 8)), 'internal');
    const graph = fake.toGraph();
    expect([graph.snapshot.selfBytes[list], graph.dominators.retainedBytes[list]]).toEqual([416, 424]);
    expect(graph.distances[list]).toBe(2);
  });

  it('spreads "detached" to nodes without a wrapper, unless an attached one reaches them', () => {
    const fake = new FakeSnapshot();
    const node = (name: string, detachedness = 0) => fake.add(name, 8, { type: 'native', detachedness });
    const [body, card, shared] = [node('<body>', 1), node('<div class="card">', 2), node('<p>')];
    fake.link(card, 1, node('<span id="a">'));
    fake.link(card, 2, fake.link(body, 1, shared));
    expect(counts(fake.toGraph())).toEqual({
      '<body>': 1,
      '<p>': 1,
      'Detached <div>': 1,
      'Detached <span>': 1,
    });
  });

  it('names plain objects by their properties, and keeps classes of one name apart by constructor', () => {
    const fake = new FakeSnapshot();
    for (const keys of [
      ['id', 'title'],
      ['id', 'title'],
      ['id', 'x'],
      ['id', 'x'],
      ['id', 'x'],
      ['only'],
      [],
    ]) {
      const object = fake.add('Object', 8);
      for (const key of [...keys, '__proto__']) fake.link(object, key, fake.window);
    }
    expect(counts(fake.toGraph())).toEqual({ '{id, title}': 2, '{id, x}': 3, Object: 2 });
    for (const line of [3, 3, 9]) fake.add('e', 8, { line });
    const minified = totalByClass(fake.toGraph()).filter(({ name }) => name === 'e');
    expect(minified.map(({ count, location }) => [count, location?.url, location?.line])).toEqual([
      [2, 'https://example.test/app.js', 3],
      [1, 'https://example.test/app.js', 9],
    ]);
  });

  const corpusFile = new URL('../../../../../shared/corpus/example.heapsnapshot.gz', import.meta.url);
  it.skipIf(!existsSync(corpusFile))(
    "gives DevTools' figures for the corpus (skipped without ../shared/corpus)",
    () => {
      const parser = new SnapshotParser();
      parser.write(gunzipSync(readFileSync(corpusFile)));
      const graph = new HeapGraph(parser.finish());
      const top = totalByClass(graph).slice(0, 3);
      expect([graph.snapshot.nodeCount, graph.totalBytes]).toEqual([27_466, 1_121_496]);
      expect(
        top.map(({ name, count, retainedBytes }) => [name, count, Math.round(retainedBytes / 1000)]),
      ).toEqual([
        ['(system)', 3205, 655],
        ['Function', 3581, 237],
        ['(object shape)', 2878, 184],
      ]);
    },
  );
});
