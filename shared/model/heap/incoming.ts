import { HeapGraph } from './graph/heap-graph.ts';
import type { Graphs } from './graphs.ts';
import { SnapshotParser } from './parse/snapshot-parser.ts';

/** Parses a snapshot while the browser is still sending it. If that fails, the stored file is read when needed. */
export interface IncomingSnapshots {
  beginSnapshot(captureId: string): void;
  feedSnapshot(captureId: string, chunk: Uint8Array): void;
  endSnapshot(captureId: string): void;
}

export function receiveSnapshots(graphs: Graphs): IncomingSnapshots {
  // One at a time, so that what a cancelled call leaves behind goes with the next.
  let current: { captureId: string; parser: SnapshotParser } | undefined;
  const take = (captureId: string): typeof current => {
    if (current?.captureId !== captureId) return undefined;
    const taken = current;
    current = undefined;
    return taken;
  };
  return {
    beginSnapshot(captureId) {
      current = { captureId, parser: new SnapshotParser() };
    },
    feedSnapshot(captureId, chunk) {
      const incoming = take(captureId);
      if (!incoming) return;
      incoming.parser.write(chunk);
      current = incoming;
    },
    endSnapshot(captureId) {
      const incoming = take(captureId);
      if (incoming) graphs.keep(captureId, new HeapGraph(incoming.parser.finish()));
    },
  };
}
