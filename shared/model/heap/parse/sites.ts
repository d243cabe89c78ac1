import type { Site } from '../snapshot.ts';
import { damaged } from './errors.ts';
import type { Header } from './header.ts';
import type { RowSink } from './number-reader.ts';

const RECENT_SLOTS = 4096;

/** Reads "locations". V8 repeats the constructor's for every instance, so equal ones are stored once. */
export class SiteColumn implements RowSink {
  readonly width: number;
  readonly sites: Site[] = [];
  readonly nodeSite: Uint32Array;
  readonly #header: Header;
  readonly #known = new Map<string, number>();
  /** Spares most rows the making of a key. */
  readonly #recent = new Uint32Array(RECENT_SLOTS);

  constructor(header: Header) {
    this.width = Math.max(header.locationFields.length, 1);
    this.#header = header;
    this.nodeSite = new Uint32Array(header.nodeCount);
  }

  take(values: Float64Array, valueCount: number): void {
    const { locationFields, nodeFields, nodeCount } = this.#header;
    const nodeAt = locationFields.indexOf('object_index');
    const scriptAt = locationFields.indexOf('script_id');
    const scriptNodeAt = locationFields.indexOf('script_object_index');
    const lineAt = locationFields.indexOf('line');
    const columnAt = locationFields.indexOf('column');
    if (Math.min(nodeAt, scriptAt, lineAt, columnAt) < 0) return;
    const { width, sites, nodeSite } = this;
    for (let row = 0; row < valueCount; row += width) {
      const node = (values[row + nodeAt] / nodeFields.length) >>> 0;
      if (node >= nodeCount) throw damaged('A location points at no node.');
      const scriptId = values[row + scriptAt] | 0;
      const line = values[row + lineAt] | 0;
      const column = values[row + columnAt] | 0;
      const slot = (Math.imul(scriptId, 40_503) + Math.imul(line, 257) + column) & (RECENT_SLOTS - 1);
      const recent = this.#recent[slot] > 0 ? sites[this.#recent[slot] - 1] : undefined;
      if (!recent || recent.column !== column || recent.line !== line || recent.scriptId !== scriptId) {
        const script = scriptNodeAt < 0 ? 0 : (values[row + scriptNodeAt] / nodeFields.length) >>> 0;
        const scriptNode = script > 0 && script < nodeCount ? script : undefined;
        this.#recent[slot] = this.#intern({ scriptId, line, column, scriptNode, node });
      }
      nodeSite[node] = this.#recent[slot];
    }
  }

  #intern(site: Site): number {
    const key = `${site.scriptId}:${site.line}:${site.column}`;
    const number = this.#known.get(key) ?? this.sites.push(site);
    this.#known.set(key, number);
    return number;
  }
}
