const ORIGIN = 'https://app.example';
const STACK_DEPTH = 12;
const BRANCHES = 40;

/** A HAR whose requests start 5 ms apart. */
export function harOf(requests: number) {
  const entries = Array.from({ length: requests }, (_, index) => {
    const timings = { blocked: 1, dns: -1, connect: -1, send: 0, wait: 20 + (index % 90), receive: 4 };
    return {
      startedDateTime: new Date(1_700_000_000_000 + index * 5).toISOString(),
      time: timings.wait + 5,
      request: { method: 'GET', url: `${ORIGIN}/api/item/${index}`, headers: [] },
      response: {
        status: 200,
        headers: [],
        bodySize: 900,
        content: { size: 900, mimeType: 'application/json' },
      },
      timings,
    };
  });
  return { log: { version: '1.2', creator: { name: 'PEN tests', version: '1' }, entries } };
}

/** A CPU profile whose stack changes with every sample, so that its flame chart has the most bars. */
export function profileOf(sampleCount: number, name = 'work') {
  const nodeId = (branch: number, depth: number): number => 2 + branch * STACK_DEPTH + depth;
  const branches = Array.from({ length: BRANCHES }, (_, branch) => branch);
  const root = {
    id: 1,
    callFrame: { functionName: '(root)' },
    children: branches.map((at) => nodeId(at, 0)),
  };
  const nodes = branches.flatMap((branch) =>
    Array.from({ length: STACK_DEPTH }, (_, depth) => {
      const id = nodeId(branch, depth);
      return {
        id,
        callFrame: { functionName: `${name}${id}`, url: `${ORIGIN}/app.js`, lineNumber: id, columnNumber: 0 },
        children: depth + 1 < STACK_DEPTH ? [id + 1] : [],
      };
    }),
  );
  const samples = Array.from({ length: sampleCount }, (_, index) =>
    nodeId(Math.floor(index / 3) % BRANCHES, (index * 7) % STACK_DEPTH),
  );
  const timeDeltas = samples.map(() => 200);
  return { nodes: [root, ...nodes], startTime: 0, endTime: sampleCount * 200, samples, timeDeltas };
}
