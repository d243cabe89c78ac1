import { HeapGraph } from './graph/heap-graph.ts';
import { SnapshotParser } from './parse/snapshot-parser.ts';
import { EdgeType, NodeType } from './snapshot.ts';

type NodeKind = keyof typeof NodeType;
type EdgeKind = keyof typeof EdgeType;

interface FakeNode {
  type: NodeKind;
  name: string;
  id: number;
  self_size: number;
  detachedness: number;
  line?: number;
  edges: { type: EdgeKind; name: string | number; to: number }[];
}

const NODE_FIELDS = ['type', 'name', 'id', 'self_size', 'edge_count', 'detachedness'] as const;

export type NodeField = (typeof NODE_FIELDS)[number];

/** Writes snapshots for tests. It starts as a browser's does, with a root, a realm and a `window`. */
export class FakeSnapshot {
  readonly nodes: FakeNode[] = [];
  readonly root = this.add('', 0, { type: 'synthetic' });
  readonly handles = this.add('(Global handles)', 0, { type: 'synthetic' });
  readonly window = this.add('Window / https://example.test', 0);
  readonly #script = this.add('system / Script / https://example.test/app.js', 0, { type: 'code' });

  constructor() {
    const roots = this.add('(GC roots)', 0, { type: 'synthetic' });
    const realm = this.add('system / NativeContext', 0, { type: 'hidden' });
    this.link(this.root, 1, roots);
    this.link(roots, 1, this.handles);
    this.link(this.handles, '1', realm, 'internal');
    this.link(realm, 'global_object', this.window, 'internal');
    this.link(realm, 'script', this.#script, 'internal');
  }

  /** `line` counts from 1, and says where the function or the object's constructor is. */
  add(name: string, size: number, more: Partial<FakeNode> = {}): number {
    const id = this.nodes.length * 2 + 1;
    return (
      this.nodes.push({ type: 'object', name, id, self_size: size, detachedness: 0, edges: [], ...more }) - 1
    );
  }

  /** Returns `to`, so that a chain reads from the inside out. */
  link(from: number, name: string | number, to: number, type?: EdgeKind): number {
    this.nodes[from].edges.push({
      type: type ?? (typeof name === 'number' ? 'element' : 'property'),
      name,
      to,
    });
    return to;
  }

  /** Gives a value the two edges of a WeakMap entry. */
  linkWeakly(table: number, key: number, value: number): void {
    const [tableId, keyId, valueId] = [table, key, value].map((node) => this.nodes[node].id);
    const name = `/ part of key (K @${keyId}) -> value (V @${valueId}) pair in WeakMap (table @${tableId})`;
    this.link(table, `1 ${name}`, value, 'internal');
    this.link(key, `2 ${name}`, value, 'internal');
  }

  toJson(fields: readonly NodeField[] = NODE_FIELDS): Record<string, unknown> {
    const strings = new Map<string, number>();
    const intern = (text: string): number => strings.get(text) ?? strings.set(text, strings.size).size - 1;
    // In reverse, so that a reader which ignores the meta goes wrong.
    const nodeTypes = Object.keys(NodeType).reverse();
    const edgeTypes = Object.keys(EdgeType).reverse();
    const nodes = this.nodes.flatMap((node) => {
      const row = {
        ...node,
        type: nodeTypes.indexOf(node.type),
        name: intern(node.name),
        edge_count: node.edges.length,
      };
      return fields.map((field) => row[field]);
    });
    const edges = this.nodes.flatMap((node) =>
      node.edges.flatMap(({ type, name, to }) => [
        edgeTypes.indexOf(type),
        typeof name === 'number' ? name : intern(name),
        to * fields.length,
      ]),
    );
    const locations = this.nodes.flatMap(({ line }, node) =>
      line ? [node * fields.length, 7, this.#script * fields.length, line - 1, 0] : [],
    );
    const meta = {
      node_fields: fields,
      node_types: fields.map((field) => (field === 'type' ? nodeTypes : 'number')),
      edge_fields: ['type', 'name_or_index', 'to_node'],
      edge_types: [edgeTypes, 'string_or_number', 'node'],
      location_fields: ['object_index', 'script_id', 'script_object_index', 'line', 'column'],
    };
    const snapshot = { meta, node_count: this.nodes.length, edge_count: edges.length / 3 };
    return { snapshot, nodes, edges, samples: [], locations, strings: [...strings.keys()] };
  }

  toGraph(): HeapGraph {
    const parser = new SnapshotParser();
    parser.write(new TextEncoder().encode(JSON.stringify(this.toJson())));
    return new HeapGraph(parser.finish());
  }
}
