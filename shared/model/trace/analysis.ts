import { PenError } from '../../base/pen-error.ts';
import { bytes } from '../../base/units.ts';
import type { AnalysisHost } from '../captures/analysis-host.ts';
import type { Capture } from '../captures/capture.ts';
import { unwrapProfile, WRAPPER_KEYS } from '../captures/unwrap-profile.ts';
import type { ProfileFacts } from '../cpu/profile-facts.ts';
import { ProfileBuilder } from '../cpu/thread-profile.ts';
import { addSamples, fromProfileFile, PROFILE_KEYS } from '../cpu/v8-profile.ts';
import { recordingWarnings } from './caveats.ts';
import type { TraceFacts } from './facts.ts';
import { type Gathered, Gatherer } from './gather.ts';
import { withoutOtherTabs } from './other-tabs.ts';
import { type FileContents, MOST_TRACE_BYTES, readEvents, tooLarge } from './read-events.ts';
import { buildThreads } from './threads.ts';
import { findPage, toMs } from './traced-page.ts';

/** Locations in the results are not yet source-mapped: tools use `analyzeTrace` and `analyzeProfile`. */
export interface TraceAnalysis {
  /** Loads the code that a capture of this kind will need. */
  warmUp(kind: 'trace' | 'cpuprofile'): Promise<void>;
  traceFacts(capture: Capture): Promise<TraceFacts>;
  profileFacts(capture: Capture): Promise<ProfileFacts>;
}

export function createTraceAnalysis(host: AnalysisHost): TraceAnalysis {
  let queue: Promise<unknown> = Promise.resolve();
  /** DevTools' engine can hold one trace at a time, and so, for large ones, can memory. */
  const inTurn = <Result>(work: () => Promise<Result>): Promise<Result> => {
    const result = queue.then(work);
    queue = result.then(
      () => {},
      () => {},
    );
    return result;
  };
  return {
    async warmUp(kind) {
      if (kind === 'trace') await import('./facts.ts');
    },
    traceFacts: (capture) => inTurn(() => traceFacts(host, capture)),
    profileFacts: (capture) => inTurn(() => profileFacts(host, capture)),
  };
}

async function gather(
  host: AnalysisHost,
  capture: Capture,
  members: string[],
): Promise<[Gathered, FileContents]> {
  if (capture.sizeBytes > MOST_TRACE_BYTES) throw tooLarge();
  async function* withProgress(): AsyncGenerator<Uint8Array> {
    let readBytes = 0;
    for await (const chunk of host.read(capture)) {
      readBytes += chunk.length;
      // The size of a compressed file says nothing of how much is left.
      host.progress(
        `Reading ${bytes(capture.sizeBytes)}`,
        readBytes <= capture.sizeBytes ? readBytes / capture.sizeBytes : undefined,
      );
      yield chunk;
    }
  }
  const gatherer = new Gatherer();
  const contents = await readEvents(withProgress(), (event) => gatherer.add(event), members);
  return [gatherer.finish(), contents];
}

async function traceFacts(host: AnalysisHost, capture: Capture): Promise<TraceFacts> {
  const [[trace, { members, cutShort }], { findFacts }] = await Promise.all([
    gather(host, capture, ['metadata']),
    import('./facts.ts'),
  ]);
  if (trace.events === 0)
    throw new PenError(
      `${capture.name} holds no events.`,
      'The recording was empty, or the file is cut short.',
      'Record it again.',
    );
  host.progress('Analysing the trace');
  const facts = await findFacts(trace, capture.meta);
  facts.warnings.push(...recordingWarnings(capture.meta, cutShort));
  const { metadata } = members;
  if (typeof metadata === 'object' && metadata !== null && 'sourceMaps' in metadata)
    await (await import('./embedded-maps.ts')).applyEmbeddedMaps(facts, metadata);
  return facts;
}

/** Takes a .cpuprofile, or a trace with samples, which is what an extension can record. */
async function profileFacts(host: AnalysisHost, capture: Capture): Promise<ProfileFacts> {
  const [trace, { members, cutShort }] = await gather(host, capture, [...PROFILE_KEYS, ...WRAPPER_KEYS]);
  if (trace.events > 0) {
    const page = findPage(trace, capture.meta);
    const threads = buildThreads(withoutOtherTabs(trace, page), page).map(({ profile }) => profile);
    return {
      threads,
      durationMs: toMs(page, page.endUs),
      warnings: recordingWarnings(capture.meta, cutShort),
      notes: [],
    };
  }
  if (cutShort)
    throw new PenError(
      `${capture.name} is cut short.`,
      'It stops before its samples and their times are complete.',
      'Export it again.',
    );
  const profile = fromProfileFile(unwrapProfile(members));
  const builder = new ProfileBuilder();
  const zeroUs = profile.timesUs.reduce((first, us) => Math.min(first, us), Number.POSITIVE_INFINITY);
  addSamples(builder, profile, { zeroUs, fromUs: zeroUs, toUs: Number.POSITIVE_INFINITY });
  const thread = builder.build({ name: 'Main thread', sampled: true });
  return {
    threads: [thread],
    durationMs: thread.sampleMs.reduce((sum, ms) => sum + ms, 0),
    warnings: [],
    notes: [],
  };
}
