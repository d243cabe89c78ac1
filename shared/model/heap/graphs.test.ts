import { describe, expect, it } from 'vitest';
import type { Capture } from '../captures/capture.ts';
import { FakeSnapshot } from './fake-snapshot.ts';
import { Graphs, type WarmLimits } from './graphs.ts';
import { receiveSnapshots } from './incoming.ts';

const bytes = new TextEncoder().encode(JSON.stringify(new FakeSnapshot().toJson()));

const capture = (id: string, sizeBytes = 1): Capture => ({
  id,
  kind: 'heapsnapshot',
  name: id,
  source: id,
  sizeBytes,
  createdAt: 0,
  meta: {},
});

function setUp(limits?: WarmLimits): { graphs: Graphs; reads: string[] } {
  const reads: string[] = [];
  async function* read({ id }: Capture) {
    reads.push(id);
    yield bytes;
  }
  return { graphs: new Graphs({ read, progress: () => {} }, limits), reads };
}

describe('Graphs', () => {
  it('reads a capture once, and drops the least recently used', async () => {
    const { graphs, reads } = setUp({ graphs: 2, bytes: 1e9 });
    await Promise.all([graphs.get(capture('a')), graphs.get(capture('a'))]);
    for (const id of 'bacab') await graphs.get(capture(id));
    expect(reads).toEqual(['a', 'b', 'c', 'b']);
  });

  it('keeps only the latest when over the memory cap', async () => {
    const { graphs, reads } = setUp({ graphs: 4, bytes: 1 });
    for (const id of 'abba') await graphs.get(capture(id));
    expect(reads).toEqual(['a', 'b', 'a']);
  });

  it('refuses a file over the limit without reading it', async () => {
    const { graphs, reads } = setUp();
    await expect(graphs.get(capture('huge', 5e9))).rejects.toThrow(/5.0 GB; the limit is 4.0 GB/);
    expect(reads).toEqual([]);
  });

  it('needs no file for a snapshot that streamed in, but reads one whose stream was displaced', async () => {
    const { graphs, reads } = setUp();
    const incoming = receiveSnapshots(graphs);
    for (const id of 'ab') incoming.beginSnapshot(id);
    for (const id of 'ab') incoming.feedSnapshot(id, bytes);
    for (const id of 'ab') incoming.endSnapshot(id);
    for (const id of 'ab') await graphs.get(capture(id));
    expect(reads).toEqual(['a']);
  });
});
