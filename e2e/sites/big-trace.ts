import { closeSync, openSync, writeSync } from 'node:fs';

const ROUND_US = 200_000;
const SAMPLES_PER_ROUND = 1000;
const PAGE = { pid: 1, tid: 1 };
const URL = 'https://app.example/app.js';

/**
 * Writes a trace of about `sizeBytes` with the mix of events that Chrome records. Every 200 ms it has one
 * 80 ms task in `render`, a request, a thousand samples, and some 450 small events. Gives the number of rounds.
 */
export function writeBigTrace(path: string, sizeBytes: number): number {
  const file = openSync(path, 'w');
  const frames = [{ frame: 'F', url: 'https://app.example/', processId: 1 }];
  const nodes = [
    { id: 1, callFrame: { functionName: '(root)' } },
    { id: 2, parent: 1, callFrame: { functionName: '(idle)' } },
    { id: 3, parent: 1, callFrame: { functionName: 'render', url: URL, lineNumber: 6, columnNumber: 0 } },
  ];
  const head = [
    { name: 'thread_name', ph: 'M', ...PAGE, ts: 0, args: { name: 'CrRendererMain' } },
    { name: 'TracingStartedInBrowser', ph: 'I', ...PAGE, ts: ROUND_US, args: { data: { frames } } },
    {
      name: 'Profile',
      ph: 'P',
      id: '0x1',
      ...PAGE,
      ts: ROUND_US,
      args: { data: { startTime: ROUND_US - 200 } },
    },
    {
      name: 'ProfileChunk',
      ph: 'P',
      id: '0x1',
      ...PAGE,
      ts: ROUND_US,
      args: { data: { cpuProfile: { nodes } } },
    },
  ];
  const lines = (events: object[]): string => events.map((event) => JSON.stringify(event)).join(',\n');
  let written = writeSync(file, `{"traceEvents":[\n${lines(head)}`);
  let rounds = 0;
  while (written < sizeBytes) written += writeSync(file, `,\n${lines(round(++rounds))}`);
  writeSync(file, '\n]}');
  closeSync(file);
  return rounds;
}

function round(index: number): object[] {
  const at = (name: string, offsetUs: number, rest: object): object => {
    const ts = index * ROUND_US + offsetUs;
    return {
      args: {},
      cat: 'disabled-by-default-devtools.timeline',
      name,
      ph: 'X',
      ...PAGE,
      ts,
      tts: ts,
      ...rest,
    };
  };
  const request = { requestId: `1.${index}`, frame: 'F' };
  const instant = (data: object): object => ({ ph: 'I', args: { data: { ...request, ...data } } });
  const stackTrace = [{ functionName: 'render', url: URL, lineNumber: 9, columnNumber: 3, scriptId: '3' }];
  const samples = Array.from({ length: SAMPLES_PER_ROUND }, (_, sample) => (sample < 400 ? 3 : 2));
  const chunk = { cpuProfile: { samples }, timeDeltas: samples.map(() => 200) };
  const small = Array.from({ length: 150 }, (_, step) => 81_000 + step * 700).flatMap((offsetUs, step) => [
    at('RunTask', offsetUs, { dur: 300, tdur: 290 }),
    at(step % 10 ? 'UpdateLayer' : 'PrePaint', offsetUs + 10, {
      dur: 100,
      args: { layerId: step, layerTreeId: 3 },
    }),
    at('PipelineReporter', offsetUs, {
      ph: 'b',
      tid: 2,
      id: step,
      args: { frame_reporter: { frame_sequence: step, state: 'STATE_PRESENTED_ALL' } },
    }),
  ]);
  return [
    at('RunTask', 0, { dur: 80_000, tdur: 79_000 }),
    at('FunctionCall', 0, { dur: 79_900, args: { data: { ...stackTrace[0], frame: 'F' } } }),
    at('Layout', 1000, { dur: 2000, args: { beginData: { frame: 'F', dirtyObjects: 9, stackTrace } } }),
    at(
      'ResourceSendRequest',
      5000,
      instant({ url: `https://app.example/api/${index}`, priority: 'High', stackTrace }),
    ),
    at('ResourceReceiveResponse', 90_000, instant({ statusCode: 200, mimeType: 'application/json' })),
    at('ResourceFinish', 95_000, instant({ encodedDataLength: 1000, decodedBodyLength: 3000 })),
    at('ProfileChunk', 100, { ph: 'P', id: '0x1', tid: 3, args: { data: chunk } }),
    ...small,
  ];
}
