import type { Recording, TimedRequest } from './recording.ts';

// Recordings of known values, for the rules' tests.

export const ORIGIN = 'https://shop.test';

export function request(
  path: string,
  resourceType: string,
  startMs: number,
  endMs: number,
  more: Partial<TimedRequest> = {},
): TimedRequest {
  const durationMs = endMs - startMs;
  const timing = { startedAt: startMs, startMs, endMs, durationMs, phases: { wait: durationMs } };
  return {
    id: path,
    url: ORIGIN + path,
    method: 'GET',
    resourceType,
    state: 'finished',
    status: 200,
    hops: [],
    ...timing,
    ...more,
  };
}

export function load(paintMs: number, more: Partial<Recording> = {}): Recording {
  const viewport = { width: 1000, height: 800, pixelRatio: 1 };
  return {
    pageUrl: `${ORIGIN}/`,
    replay: { url: `${ORIGIN}/` },
    traceId: 'trace-1',
    endMs: paintMs + 500,
    document: request('/', 'document', 0, 20),
    earlierDocuments: [],
    requests: [],
    tasks: [],
    turns: [],
    hasFlows: true,
    isLive: true,
    interactions: [],
    fcpMs: paintMs,
    paint: { atMs: paintMs },
    page: {
      viewport,
      elementCount: 50,
      images: [],
      fonts: [],
      shifts: [],
      contentChanges: [],
    },
    errors: [],
    ...more,
  };
}
