import { PenError } from '../../base/pen-error.ts';
import type { Capture, CaptureKind } from '../../model/captures/capture.ts';
import type { Report } from '../../report/report.ts';
import type { ToolContext } from '../context.ts';

interface Reader {
  describe(context: ToolContext, capture: Capture): Promise<Report>;
  compare(context: ToolContext, before: Capture, after: Capture): Promise<Report>;
}

const READERS: Record<CaptureKind, () => Promise<Reader>> = {
  trace: () =>
    import('./describe.ts').then((code) => ({
      describe: code.describeTrace,
      compare: code.compareTraces,
    })),
  cpuprofile: () =>
    import('./describe.ts').then((code) => ({
      describe: code.describeProfile,
      compare: code.compareProfiles,
    })),
  heapsnapshot: () =>
    import('../heap/describe.ts').then((code) => ({
      describe: code.describeHeapSnapshot,
      compare: code.compareHeapSnapshots,
    })),
  heapprofile: () =>
    import('../heap/describe.ts').then((code) => ({
      describe: code.describeHeapProfile,
      compare: code.compareHeapProfiles,
    })),
  census: () =>
    import('../heap/census.ts').then((code) => ({
      describe: code.describeCensus,
      compare: code.censusDiff,
    })),
  har: async () => ({
    describe: (await import('../network/har/describe.ts')).describeHar,
    compare: (await import('../network/har/compare.ts')).compareHars,
  }),
};

/** The report on a capture of any kind. It never asks for a browser. */
export async function describeCapture(context: ToolContext, capture: Capture): Promise<Report> {
  return (await READERS[capture.kind]()).describe(context, capture);
}

export async function compareCaptures(
  context: ToolContext,
  before: Capture,
  after: Capture,
): Promise<Report> {
  const kinds = new Set([before.kind, after.kind]);
  // A trace holds a CPU profile.
  const kind = kinds.has('trace') && kinds.has('cpuprofile') ? 'cpuprofile' : kinds.size === 1 && after.kind;
  if (kind) return (await READERS[kind]()).compare(context, before, after);
  throw new PenError(
    'These two cannot be compared.',
    `${before.name} is a ${before.kind} file and ${after.name} is a ${after.kind} file.`,
    'Give two of one kind, or open each by itself.',
  );
}
