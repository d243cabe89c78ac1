import { count } from '../../../base/units.ts';
import { damaged, MAX_SNAPSHOT_BYTES, notASnapshot, tooLarge } from './errors.ts';

/** The `snapshot` member, which says how the flat arrays are laid out. */
export interface Header {
  nodeCount: number;
  edgeCount: number;
  extraNativeBytes: number;
  nodeFields: string[];
  nodeTypes: string[];
  edgeFields: string[];
  edgeTypes: string[];
  locationFields: string[];
  traceFunctionFields: string[];
  traceTreeFields: string[];
}

const NODE_FIELDS = ['type', 'name', 'id', 'self_size', 'edge_count'];
const EDGE_FIELDS = ['type', 'name_or_index', 'to_node'];
/** A number takes a digit and a comma at the least. */
const MIN_NUMBER_BYTES = 2;

const member = (value: unknown, key: string | number): unknown =>
  typeof value === 'object' && value !== null ? Reflect.get(value, key) : undefined;

const names = (value: unknown): string[] => (Array.isArray(value) ? value.map(String) : []);

// Checked by hand: loading a schema library would cost the worker more time than a small snapshot takes.
export function readHeader(snapshot: unknown): Header {
  const meta = member(snapshot, 'meta');
  if (!meta) throw notASnapshot('Its "snapshot" member has no "meta".');
  const fields = (key: string, required: string[] = []): string[] => {
    const listed = names(member(meta, key));
    const missing = required.find((field) => !listed.includes(field));
    if (missing) throw damaged(`Its meta lists no "${missing}" in ${key}.`);
    return listed;
  };
  const total = (key: string): number => {
    const value = member(snapshot, key);
    if (typeof value === 'number' && Number.isInteger(value) && value >= 0) return value;
    throw damaged(`Its header has no valid ${key}.`);
  };
  const nodeFields = fields('node_fields', NODE_FIELDS);
  const edgeFields = fields('edge_fields', EDGE_FIELDS);
  const nodeCount = total('node_count');
  const edgeCount = total('edge_count');
  if (nodeCount === 0) throw damaged('It has no nodes.');
  if ((nodeCount * nodeFields.length + edgeCount * edgeFields.length) * MIN_NUMBER_BYTES > MAX_SNAPSHOT_BYTES)
    throw tooLarge(`${count(nodeCount)} nodes and ${count(edgeCount)} edges`);
  return {
    nodeCount,
    edgeCount,
    extraNativeBytes: member(snapshot, 'extra_native_bytes') ? total('extra_native_bytes') : 0,
    nodeFields,
    nodeTypes: names(member(member(meta, 'node_types'), nodeFields.indexOf('type'))),
    edgeFields,
    edgeTypes: names(member(member(meta, 'edge_types'), edgeFields.indexOf('type'))),
    locationFields: fields('location_fields'),
    traceFunctionFields: fields('trace_function_info_fields'),
    traceTreeFields: fields('trace_node_fields'),
  };
}
