import { count } from '../../../base/units.ts';
import type { AllocationTrace, Snapshot } from '../snapshot.ts';
import { EdgeColumns, miscounted, NodeColumns } from './columns.ts';
import { damaged, notASnapshot } from './errors.ts';
import { type Header, readHeader } from './header.ts';
import { NumberReader, type RowSink } from './number-reader.ts';
import { SiteColumn } from './sites.ts';
import { StringReader } from './string-reader.ts';
import { JsonReader, type ValueReader } from './value-reader.ts';

type Table = 'nodes' | 'edges' | 'locations';

interface Columns {
  header: Header;
  nodes: NodeColumns;
  edges: EdgeColumns;
  locations: SiteColumn;
}

/** Knows what the file's top-level members mean, and checks that they fit together. */
export class SnapshotBuilder {
  #columns?: Columns;
  #strings?: StringReader;
  readonly #traceParts = new Map<string, unknown>();
  /** Numbers that came before the header, as they do once a tool has sorted the keys. */
  readonly #early = new Map<Table, Float64Array[]>();

  /** A reader that starts after the `[`, for the members that are too large for JSON.parse. */
  arrayReader(key: string): ValueReader | undefined {
    if (key === 'strings') {
      this.#strings = new StringReader();
      return this.#strings;
    }
    if (key !== 'nodes' && key !== 'edges' && key !== 'locations') return undefined;
    return new NumberReader(key, this.#columns?.[key] ?? this.#holdBack(key));
  }

  valueReader(key: string): ValueReader {
    if (key === 'snapshot') return new JsonReader((value) => this.#begin(readHeader(value)));
    if (key === 'trace_tree' || key === 'trace_function_infos')
      return new JsonReader((value) => this.#traceParts.set(key, value));
    return new JsonReader();
  }

  finish(): Snapshot {
    if (!this.#columns) throw notASnapshot('It has no "snapshot" member.');
    const { header, nodes, edges, locations } = this.#columns;
    const { nodeCount, edgeCount } = header;
    if (nodes.rows !== nodeCount) throw miscounted('nodes', nodeCount, count(nodes.rows));
    if (edges.rows !== edgeCount) throw miscounted('edges', edgeCount, count(edges.rows));
    if (nodes.edgesClaimed !== edgeCount)
      throw damaged(`Its nodes claim ${count(nodes.edgesClaimed)} edges, but it holds ${count(edgeCount)}.`);
    const strings = this.#strings?.table();
    if (!strings || nodes.highestName >= strings.count)
      throw damaged('Some or all of its strings are missing.');
    return {
      nodeCount,
      edgeCount,
      extraNativeBytes: header.extraNativeBytes,
      nodeType: nodes.type,
      nodeName: nodes.name,
      nodeId: nodes.id,
      selfBytes: nodes.selfBytes,
      domState: nodes.domState,
      nodeSite: locations.nodeSite,
      nodeTrace: nodes.trace,
      firstEdge: nodes.firstEdge,
      edgeType: edges.type,
      edgeName: edges.name,
      edgeTarget: edges.target,
      strings,
      sites: locations.sites,
      trace: this.#trace(header),
    };
  }

  #holdBack(table: Table): RowSink {
    const batches: Float64Array[] = [];
    this.#early.set(table, batches);
    return { width: 1, take: (values, valueCount) => batches.push(values.slice(0, valueCount)) };
  }

  #begin(header: Header): void {
    const columns = {
      header,
      nodes: new NodeColumns(header),
      edges: new EdgeColumns(header),
      locations: new SiteColumn(header),
    };
    this.#columns = columns;
    for (const [table, batches] of this.#early) replay(batches, columns[table]);
    this.#early.clear();
  }

  #trace(header: Header): AllocationTrace | undefined {
    const functions = this.#traceParts.get('trace_function_infos');
    const tree = this.#traceParts.get('trace_tree');
    if (!Array.isArray(functions) || !Array.isArray(tree) || tree.length === 0) return undefined;
    return {
      functionFields: header.traceFunctionFields,
      functions: functions.map(Number),
      treeFields: header.traceTreeFields,
      tree,
    };
  }
}

function replay(batches: Float64Array[], sink: RowSink): void {
  let rest = new Float64Array(0);
  for (const batch of batches) {
    const values = new Float64Array(rest.length + batch.length);
    values.set(rest);
    values.set(batch, rest.length);
    const whole = values.length - (values.length % sink.width);
    sink.take(values, whole);
    rest = values.subarray(whole);
  }
}
