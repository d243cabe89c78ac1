import { bytes } from '../../base/units.ts';
import type { AnalysisHost } from '../captures/analysis-host.ts';
import type { Capture } from '../captures/capture.ts';
import { HeapGraph } from './graph/heap-graph.ts';
import { MAX_SNAPSHOT_BYTES, tooLarge } from './parse/errors.ts';
import { SnapshotParser } from './parse/snapshot-parser.ts';

export interface WarmLimits {
  graphs: number;
  bytes: number;
}

const WARM_LIMITS: WarmLimits = { graphs: 4, bytes: 1_500_000_000 };
const PROGRESS_EVERY_BYTES = 32_000_000;

/** The graphs of the latest snapshots. The most recent stays whatever its size; others go when past the limits. */
export class Graphs {
  readonly #host: AnalysisHost;
  readonly #limits: WarmLimits;
  /** Least recently used first. */
  readonly #warm = new Map<string, HeapGraph>();
  readonly #loading = new Map<string, Promise<HeapGraph>>();

  constructor(host: AnalysisHost, limits = WARM_LIMITS) {
    this.#host = host;
    this.#limits = limits;
  }

  async get(capture: Capture): Promise<HeapGraph> {
    const key = capture.id;
    const warm = this.#warm.get(key);
    if (warm) return this.keep(capture.id, warm);
    const loading = this.#loading.get(key) ?? this.#load(capture).finally(() => this.#loading.delete(key));
    this.#loading.set(key, loading);
    return loading;
  }

  keep(captureId: string, graph: HeapGraph): HeapGraph {
    this.forget(captureId);
    this.#makeRoom(graph.footprintBytes);
    this.#warm.set(captureId, graph);
    return graph;
  }

  forget(captureId: string): void {
    this.#warm.delete(captureId);
  }

  #makeRoom(neededBytes: number): void {
    let totalBytes = [...this.#warm.values()].reduce((sum, graph) => sum + graph.footprintBytes, neededBytes);
    for (const [key, graph] of this.#warm) {
      if (totalBytes <= this.#limits.bytes && this.#warm.size < this.#limits.graphs) return;
      this.#warm.delete(key);
      totalBytes -= graph.footprintBytes;
    }
  }

  async #load(capture: Capture): Promise<HeapGraph> {
    const { sizeBytes } = capture;
    if (sizeBytes > MAX_SNAPSHOT_BYTES) throw tooLarge(bytes(sizeBytes));
    this.#makeRoom(sizeBytes);
    const parser = new SnapshotParser();
    let reportedBytes = 0;
    for await (const chunk of this.#host.read(capture)) {
      parser.write(chunk);
      if (parser.readBytes - reportedBytes < PROGRESS_EVERY_BYTES) continue;
      reportedBytes = parser.readBytes;
      // A compressed file gives more bytes than it has, and then no fraction is known.
      const fraction = reportedBytes <= sizeBytes ? reportedBytes / sizeBytes : undefined;
      this.#host.progress(`Reading the heap snapshot (${bytes(reportedBytes)})`, fraction);
    }
    return this.keep(capture.id, new HeapGraph(parser.finish()));
  }
}
