import { bytes } from '../../base/units.ts';
import { recordedCaptures } from '../../model/heap/recorded.ts';
import type { Report } from '../../report/report.ts';
import type { ToolContext } from '../context.ts';
import { describeHeapProfile } from './describe.ts';
import { reloadWarnings, startRecording, stopRecording } from './recordings.ts';
import { askProfiler, identifyPageLoad } from './take-snapshot.ts';

export async function startSampling(
  context: ToolContext,
  { samplingInterval, liveOnly }: { samplingInterval: number; liveOnly: boolean },
): Promise<Report> {
  await startRecording(context, 'pen_heap_sampling', {
    async begin(session) {
      await session.send('HeapProfiler.startSampling', {
        samplingInterval,
        includeObjectsCollectedByMajorGC: !liveOnly,
        includeObjectsCollectedByMinorGC: !liveOnly,
      });
      return { liveOnly };
    },
    halt: (session) => session.send('HeapProfiler.stopSampling'),
  });
  return {
    kind: 'heapprofile',
    title: 'Heap allocation profile',
    metrics: {},
    summary: [
      `Started, with a sample about every ${bytes(samplingInterval)}. Other heap tools are locked until it is stopped.`,
    ],
    next: [{ text: 'Work the page, then', tool: 'pen_heap_sampling', args: { action: 'stop' } }],
  };
}

export function stopSampling(context: ToolContext): Promise<Report> {
  return stopRecording(context, 'pen_heap_sampling', async (recording) => {
    const { page, session, meta } = recording;
    const ask = <T>(work: Promise<T>): Promise<T> =>
      askProfiler(context, 'give the allocation profile', work);
    if (meta.liveOnly) await ask(session.send('HeapProfiler.collectGarbage'));
    const { profile } = await ask(session.send('HeapProfiler.stopSampling'));
    const pageLoad = await ask(identifyPageLoad(page, session));
    const writer = await context.captures.create('heapprofile');
    try {
      await writer.write(JSON.stringify(profile));
      const capture = await writer.finish({ ...meta, ...pageLoad });
      context.state.get(recordedCaptures).add(capture.id);
      const report = await describeHeapProfile(context, capture);
      return { ...report, warnings: [...reloadWarnings(recording, pageLoad), ...(report.warnings ?? [])] };
    } finally {
      await writer.discard();
    }
  });
}
