import { count } from '../../../base/units.ts';
import { EdgeType, NodeType } from '../snapshot.ts';
import { damaged } from './errors.ts';
import type { Header } from './header.ts';
import type { RowSink } from './number-reader.ts';

function translation(names: string[], known: Record<string, number>, fallback: number): Uint8Array {
  return Uint8Array.from(names, (name) => (Object.hasOwn(known, name) ? known[name] : fallback));
}

export function miscounted(what: string, promised: number, found: string): Error {
  return damaged(`Its header promises ${count(promised)} ${what}, but it holds ${found}.`);
}

/** Splits the rows of "nodes" into columns. */
export class NodeColumns implements RowSink {
  readonly width: number;
  readonly type: Uint8Array;
  readonly name: Uint32Array;
  readonly id: Uint32Array;
  readonly selfBytes: Float64Array;
  readonly firstEdge: Uint32Array;
  readonly domState: Uint8Array;
  readonly trace: Uint32Array;
  rows = 0;
  edgesClaimed = 0;
  highestName = 0;
  readonly #fields: string[];
  readonly #types: Uint8Array;

  constructor({ nodeCount, nodeFields, nodeTypes }: Header) {
    this.width = nodeFields.length;
    this.#fields = nodeFields;
    this.#types = translation(nodeTypes, NodeType, NodeType.unknown);
    this.type = new Uint8Array(nodeCount);
    this.name = new Uint32Array(nodeCount);
    this.id = new Uint32Array(nodeCount);
    this.selfBytes = new Float64Array(nodeCount);
    this.firstEdge = new Uint32Array(nodeCount + 1);
    this.domState = new Uint8Array(nodeCount);
    this.trace = new Uint32Array(nodeFields.includes('trace_node_id') ? nodeCount : 0);
  }

  take(values: Float64Array, valueCount: number): void {
    const { width, type, name, id, selfBytes, firstEdge, domState, trace } = this;
    if (this.rows + valueCount / width > type.length) throw miscounted('nodes', type.length, 'more');
    const types = this.#types;
    const typeAt = this.#fields.indexOf('type');
    const nameAt = this.#fields.indexOf('name');
    const idAt = this.#fields.indexOf('id');
    const sizeAt = this.#fields.indexOf('self_size');
    const edgesAt = this.#fields.indexOf('edge_count');
    const domAt = this.#fields.indexOf('detachedness');
    const traceAt = this.#fields.indexOf('trace_node_id');
    let { rows: node, edgesClaimed, highestName } = this;
    for (let row = 0; row < valueCount; row += width, node++) {
      const fileType = values[row + typeAt] >>> 0;
      const size = values[row + sizeAt];
      if (fileType >= types.length || size < 0) throw damaged(`Node ${node} has an impossible type or size.`);
      type[node] = types[fileType];
      name[node] = values[row + nameAt];
      if (name[node] > highestName) highestName = name[node];
      id[node] = values[row + idAt];
      selfBytes[node] = size;
      edgesClaimed += values[row + edgesAt] >>> 0;
      firstEdge[node + 1] = edgesClaimed;
      if (domAt >= 0) domState[node] = values[row + domAt];
      if (traceAt >= 0) trace[node] = values[row + traceAt];
    }
    this.rows = node;
    this.edgesClaimed = edgesClaimed;
    this.highestName = highestName;
  }
}

/** Splits the rows of "edges" into columns. */
export class EdgeColumns implements RowSink {
  readonly width: number;
  readonly type: Uint8Array;
  readonly name: Uint32Array;
  readonly target: Uint32Array;
  rows = 0;
  readonly #header: Header;
  readonly #types: Uint8Array;

  constructor(header: Header) {
    this.width = header.edgeFields.length;
    this.#header = header;
    this.#types = translation(header.edgeTypes, EdgeType, EdgeType.hidden);
    this.type = new Uint8Array(header.edgeCount);
    this.name = new Uint32Array(header.edgeCount);
    this.target = new Uint32Array(header.edgeCount);
  }

  take(values: Float64Array, valueCount: number): void {
    const { width, type, name, target } = this;
    if (this.rows + valueCount / width > type.length) throw miscounted('edges', type.length, 'more');
    const { edgeFields, nodeFields, nodeCount } = this.#header;
    const types = this.#types;
    const typeAt = edgeFields.indexOf('type');
    const nameAt = edgeFields.indexOf('name_or_index');
    const targetAt = edgeFields.indexOf('to_node');
    const nodeWidth = nodeFields.length;
    const perField = 1 / nodeWidth;
    let edge = this.rows;
    for (let row = 0; row < valueCount; row += width, edge++) {
      const fileType = values[row + typeAt] >>> 0;
      const offset = values[row + targetAt];
      const node = (offset * perField + 0.5) >>> 0;
      if (fileType >= types.length || node >= nodeCount || node * nodeWidth !== offset)
        throw damaged(`Edge ${edge} has an impossible type or points at no node.`);
      type[edge] = types[fileType];
      name[edge] = values[row + nameAt];
      target[edge] = node;
    }
    this.rows = edge;
  }
}
