import type { TraceEvent } from '../trace/events.ts';
import { accumulate, fromProfileFile, type ProfileFile, type V8Node, type V8Profile } from './v8-profile.ts';

export interface TracedProfile extends V8Profile {
  pid: number;
  tid: number;
}

interface Chunk {
  ts: number;
  nodes: V8Node[];
  samples: number[];
  deltasUs: number[];
  lines: number[];
  columns: number[];
}

/** Puts the profiles in a trace back together from their `Profile` and `ProfileChunk` events. */
export class ProfileGatherer {
  readonly #starts: TraceEvent[] = [];
  readonly #chunks = new Map<string, Chunk[]>();
  readonly #whole: TracedProfile[] = [];

  add(event: TraceEvent): void {
    const { name, pid, tid, ts } = event;
    const { cpuProfile, timeDeltas, lines, columns } = event.args.data ?? {};
    if (name === 'Profile') this.#starts.push(event);
    // Before Chrome 60 or so, and for Node, DevTools saves a whole profile in one event.
    else if (name === 'CpuProfile' && cpuProfile)
      this.#whole.push({ pid, tid, ...fromProfileFile(cpuProfile) });
    else if (name === 'ProfileChunk') {
      const { nodes = [], samples = [] }: ProfileFile = cpuProfile ?? {};
      const perSample = (values?: number[]): number[] => samples.map((_, index) => values?.[index] ?? 0);
      const chunks = this.#chunks.get(keyOf(event)) ?? [];
      chunks.push({
        ts,
        nodes: nodes.filter((node) => node?.callFrame),
        samples,
        deltasUs: perSample(timeDeltas),
        lines: perSample(lines),
        columns: perSample(columns),
      });
      this.#chunks.set(keyOf(event), chunks);
    }
  }

  /** One for each thread: `console.profile()` or a second debugger adds another of the same time. */
  profiles(): TracedProfile[] {
    const joined = this.#starts.map((start): TracedProfile => {
      const chunks = (this.#chunks.get(keyOf(start)) ?? []).sort((a, b) => a.ts - b.ts);
      return {
        // Chunks are written by V8's sampling thread; only the start event is on the sampled one.
        pid: start.pid,
        tid: start.tid,
        nodes: chunks.flatMap((chunk) => chunk.nodes),
        samples: chunks.flatMap((chunk) => chunk.samples),
        lines: chunks.flatMap((chunk) => chunk.lines),
        columns: chunks.flatMap((chunk) => chunk.columns),
        timesUs: accumulate(
          start.args.data?.startTime ?? start.ts,
          chunks.flatMap((chunk) => chunk.deltasUs),
        ),
      };
    });
    const kept: TracedProfile[] = [];
    for (const profile of [...joined, ...this.#whole].sort((a, b) => b.samples.length - a.samples.length))
      if (profile.samples.length > 0 && !kept.some((other) => overlap(profile, other))) kept.push(profile);
    return kept.sort((a, b) => a.timesUs[0] - b.timesUs[0]);
  }
}

const keyOf = ({ pid, id }: TraceEvent): string => `${pid} ${id}`;

function overlap(a: TracedProfile, b: TracedProfile): boolean {
  const endOf = ({ timesUs }: TracedProfile): number => timesUs[timesUs.length - 1];
  return a.pid === b.pid && a.tid === b.tid && a.timesUs[0] <= endOf(b) && b.timesUs[0] <= endOf(a);
}
