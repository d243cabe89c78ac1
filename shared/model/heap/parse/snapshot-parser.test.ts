import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { PenError } from '../../../base/pen-error.ts';
import { FakeSnapshot, type NodeField } from '../fake-snapshot.ts';
import { EdgeType, NodeType, type Snapshot } from '../snapshot.ts';
import { SnapshotParser } from './snapshot-parser.ts';

function parse(text: string, chunkBytes = Infinity): Snapshot {
  const bytes = new TextEncoder().encode(text);
  const parser = new SnapshotParser();
  // One buffer for every chunk, as a file reader may use.
  const buffer = new Uint8Array(Math.min(chunkBytes, bytes.length));
  for (let at = 0; at < bytes.length; at += buffer.length) {
    const chunk = bytes.subarray(at, at + buffer.length);
    buffer.set(chunk);
    parser.write(buffer.subarray(0, chunk.length));
  }
  return parser.finish();
}

function expectToHold(snapshot: Snapshot, fake: FakeSnapshot): void {
  const { strings, firstEdge, edgeType, edgeName, edgeTarget } = snapshot;
  const read = Array.from(snapshot.nodeId, (id, node) => ({
    id,
    type: snapshot.nodeType[node],
    name: strings.get(snapshot.nodeName[node]),
    size: snapshot.selfBytes[node],
    edges: Array.from({ length: firstEdge[node + 1] - firstEdge[node] }, (_, at) => {
      const edge = firstEdge[node] + at;
      const name = edgeType[edge] === EdgeType.element ? edgeName[edge] : strings.get(edgeName[edge]);
      return { type: edgeType[edge], name, to: edgeTarget[edge] };
    }),
  }));
  expect(read).toEqual(
    fake.nodes.map(({ id, type, name, self_size, edges }) => ({
      id,
      type: NodeType[type],
      name,
      size: self_size,
      edges: edges.map((edge) => ({ ...edge, type: EdgeType[edge.type] })),
    })),
  );
}

const FIELDS: NodeField[] = ['type', 'name', 'id', 'self_size', 'edge_count', 'detachedness'];
const awkwardText = fc.string({
  unit: fc.constantFrom('"', '\\', ']', ',', '\n', 'é', '😀', '\ufeff', '\ud800', 'a'),
});
const sizeOfAnyLength = fc
  .integer({ min: 0, max: 13 })
  .chain((digits) => fc.integer({ min: 0, max: 10 ** digits }));

describe('SnapshotParser', () => {
  it('reads the same whatever the chunks, the field order, the key order and the whitespace', () => {
    const property = fc.property(
      fc.array(fc.tuple(awkwardText, sizeOfAnyLength, fc.oneof(awkwardText, fc.nat())), {
        maxLength: 60,
        size: 'max',
      }),
      fc.shuffledSubarray(FIELDS, { minLength: FIELDS.length }),
      fc.constantFrom(1, 2, 7, 63, 200, 1000, Infinity),
      fc.constantFrom('', '  ', '\t'),
      fc.boolean(),
      (objects, fields, chunkBytes, indent, sortKeys) => {
        const fake = new FakeSnapshot();
        for (const [name, size, edge] of objects) fake.link(fake.window, edge, fake.add(name, size));
        const entries = Object.entries({ ...fake.toJson(fields), later: { a: ['}', -1.5] }, flag: true });
        if (sortKeys) entries.sort(([a], [b]) => a.localeCompare(b));
        expectToHold(parse(JSON.stringify(Object.fromEntries(entries), null, indent), chunkBytes), fake);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 150 });
  });

  it('reads tables and strings that span many slices and pages', () => {
    const fake = new FakeSnapshot();
    for (let index = 0; index < 8000; index++)
      fake.link(fake.window, index, fake.add(`name ${index} ${'\\'.repeat(index % 40)}`, index ** 2));
    fake.add('long "'.repeat(50_000), 1);
    const text = JSON.stringify(fake.toJson());
    for (const chunkBytes of [4099, Infinity]) expectToHold(parse(text, chunkBytes), fake);
  });

  it('reads the line breaks that older versions of V8 put before each row', () => {
    const fake = new FakeSnapshot();
    for (let index = 0; index < 200; index++) fake.link(fake.window, index, fake.add('A', index));
    expectToHold(parse(JSON.stringify(fake.toJson()).replace(/(\d,\d+,\d+),/g, '$1\n,')), fake);
  });

  const json = new FakeSnapshot().toJson();
  const good = JSON.stringify(json);

  it('calls a file truncated wherever it is cut', () => {
    for (let length = 1; length < good.length; length++)
      expect(() => parse(good.slice(0, length))).toThrow(/truncated/);
  });

  it.each([
    ['', /is empty/],
    ['[1]', /not a V8 heap snapshot/],
    ['{"traceEvents":[]}', /no "snapshot" member/],
    [`${good}{}`, /More text follows/],
    [good.replace('"node_count":6', '"node_count":7'), /promises 7 nodes, but it holds 6/],
    [good.replace('"node_count":6', '"node_count":5'), /promises 5 nodes, but it holds more/],
    [good.replace('"node_count":6', '"node_count":4000000000'), /too large.*\n.*limit is 4.0 GB/],
    [good.replace('"self_size",', ''), /no "self_size"/],
    [good.replace('"nodes":[', '"nodes":[1.5,'), /whole numbers only/],
    [good.replace('"nodes":[', '"nodes":[,'), /lacks a number/],
    [good.replace(/("edges":\[\d+,\d+),\d+/, '$1,600'), /points at no node/],
    [good.replace(/("edges":\[\d+,\d+),\d+/, '$1,7'), /points at no node/],
    [JSON.stringify({ ...json, strings: ['one'] }), /strings are missing/],
  ])('refuses bad input (%#)', (text, message) => {
    expect(() => parse(text)).toThrow(message);
  });

  it('fails only with a PenError when a byte is changed', () => {
    const property = fc.property(fc.nat(good.length - 1), fc.constantFrom(...'09,[]{}"\\-x '), (at, byte) => {
      try {
        parse(good.slice(0, at) + byte + good.slice(at + 1));
      } catch (error) {
        expect(error).toBeInstanceOf(PenError);
      }
    });
    fc.assert(property, { seed: 2, numRuns: 500 });
  });
});
