import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { FakeSnapshot } from '../fake-snapshot.ts';
import { totalByClass } from './class-totals.ts';
import { buildDominatorTree, type DominatorTree } from './dominators.ts';

function treeOf(successors: number[][], sizes: number[]): DominatorTree {
  const firstEdge = new Uint32Array(successors.length + 1);
  for (const [node, targets] of successors.entries()) firstEdge[node + 1] = firstEdge[node] + targets.length;
  const edgeTarget = Uint32Array.from(successors.flat());
  const retains = new Uint8Array(edgeTarget.length).fill(1);
  return buildDominatorTree(
    { nodeCount: successors.length, firstEdge, edgeTarget, retains },
    Float64Array.from(sizes),
  );
}

function reached(successors: number[][], without = -1): Set<number> {
  const seen = new Set(without === 0 ? [] : [0]);
  for (const node of seen) for (const next of successors[node]) if (next !== without) seen.add(next);
  return seen;
}

/** The definition itself: a node retains what the root no longer reaches without it. */
function naiveRetained(given: number[][]): number[][] {
  const successors = given.map((targets) => [...targets]);
  const nodes = [...successors.keys()];
  const hang = (test: (node: number) => boolean): void => {
    const alive = reached(successors);
    successors[0].push(...nodes.filter((node) => !alive.has(node) && test(node)));
  };
  hang((node) => !given.some((targets, source) => source !== node && targets.includes(node)));
  hang(() => true);
  return nodes.map((node) => {
    const alive = reached(successors, node);
    return nodes.filter((other) => !alive.has(other));
  });
}

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

/** From scattered to dense, with an optional spine that makes the trees deep. */
const graphs = fc
  .tuple(fc.integer({ min: 1, max: 40 }), fc.integer({ min: 1, max: 4 }))
  .chain(([count, degree]) =>
    fc.array(
      fc.record({
        targets: fc.array(fc.nat(count - 1), { maxLength: degree }),
        onSpine: fc.nat(3),
        size: fc.nat(1000),
        className: fc.constantFrom('A', 'B', 'C'),
        weakTarget: fc.nat(count - 1),
      }),
      { minLength: count, maxLength: count },
    ),
  );

type Spec = { targets: number[]; onSpine: number }[];

const successorsOf = (nodes: Spec): number[][] =>
  nodes.map(({ targets, onSpine }, node) =>
    [...(onSpine && node + 1 < nodes.length ? [node + 1] : []), ...targets].filter(
      (target) => target !== node,
    ),
  );

describe('dominators', () => {
  it('equal a naive reference on random graphs', () => {
    const property = fc.property(graphs, (nodes) => {
      const successors = successorsOf(nodes);
      const sizes = nodes.map(({ size }) => size);
      const tree = treeOf(successors, sizes);
      const retained = naiveRetained(successors);
      const nearest = (node: number): number =>
        [...retained.keys()]
          .filter((other) => other !== node && retained[other].includes(node))
          .sort((a, b) => retained[a].length - retained[b].length)[0] ?? 0;
      const run = (at: number): number[] =>
        [...tree.nodeAt.slice(at, at + tree.span[at])].sort((a, b) => a - b);
      expect([...tree.dominator]).toEqual(nodes.map((_, node) => nearest(node)));
      expect([...tree.retainedBytes]).toEqual(retained.map((set) => sum(set.map((node) => sizes[node]))));
      expect([...tree.position].map(run)).toEqual(retained);
    });
    fc.assert(property, { seed: 3, numRuns: 1000 });
  });

  it('give each class the union of what its instances retain, from a file with weak edges', () => {
    const property = fc.property(graphs, (nodes) => {
      const fake = new FakeSnapshot();
      const first = fake.nodes.length;
      for (const { className, size } of nodes) fake.add(className, size + 1);
      fake.link(fake.window, 'first', first);
      for (const [node, targets] of successorsOf(nodes).entries()) {
        for (const target of targets) fake.link(first + node, 'next', first + target);
        fake.link(first + node, 'weak', first + nodes[node].weakTarget, 'weak');
      }
      const strong = fake.nodes.map(({ edges }) =>
        edges.filter(({ type }) => type !== 'weak').map(({ to }) => to),
      );
      const retained = naiveRetained(strong);
      for (const { name, retainedBytes } of totalByClass(fake.toGraph())) {
        const union = new Set(
          fake.nodes.flatMap((node, index) => (node.name === name ? retained[index] : [])),
        );
        expect(retainedBytes).toBe(sum([...union].map((node) => fake.nodes[node].self_size)));
      }
    });
    fc.assert(property, { seed: 4, numRuns: 150 });
  });

  it('handle a long list, also when its items are held from the root too', () => {
    const length = 200_000;
    const links = Array.from({ length }, (_, at) => [...(at + 1 < length ? [at + 2] : []), length + at + 1]);
    const items = Array.from({ length }, (_, at) => length + at + 1);
    const successors = [[1, ...items], ...links, ...items.map(() => [])];
    const tree = treeOf(
      successors,
      successors.map(() => 1),
    );
    expect(tree.retainedBytes[1]).toBe(length);
    expect(tree.dominator[length]).toBe(length - 1);
    expect(tree.dominator[2 * length]).toBe(0);
  });
});
