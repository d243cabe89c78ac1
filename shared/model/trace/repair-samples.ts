import { ROOT, sampleAt, type ThreadProfile } from '../cpu/thread-profile.ts';

/** A stretch in which the trace's own events say that JavaScript ran. */
export interface ScriptSpan {
  startMs: number;
  endMs: number;
  /** One call of one function. Other spans also hold compiling, or the browser's work between callbacks. */
  isCall: boolean;
}

/**
 * V8 reports `(program)` when it cannot walk the stack, and on a busy machine its sampler runs late. Either can
 * lose half of a function's time, so within a span such samples go to the nearest one that has a stack. It works
 * in place.
 */
export function repairSamples(profile: ThreadProfile, spans: ScriptSpan[]): void {
  const { frames, nodeFrame, nodeParent, sampleNode, sampleStartMs, sampleSpot } = profile;
  const nameAt = (sample: number): string | undefined => frames[nodeFrame[sampleNode[sample]]].functionName;
  const isBlank = (sample: number): boolean => nameAt(sample) === '(program)' || nameAt(sample) === '(idle)';
  const outermost = (sample: number): number => {
    let node = sampleNode[sample];
    while (nodeParent[node] !== ROOT) node = nodeParent[node];
    return node;
  };
  const fill = (from: number, to: number, like: number): void => {
    for (let sample = from; sample < to; sample++) {
      if (!isBlank(sample)) continue;
      sampleNode[sample] = sampleNode[like];
      sampleSpot[sample] = sampleSpot[like];
    }
  };
  for (const { startMs, endMs, isCall } of spans) {
    let first = sampleAt(profile, startMs);
    if (sampleStartMs[first] < startMs) first++;
    let end = first;
    let known: number | undefined;
    for (; sampleStartMs[end] < endMs; end++) {
      if (isBlank(end) || nameAt(end) === '(garbage collector)') continue;
      if (known === undefined) fill(isCall ? first : end, end, end);
      else if (known < end - 1 && (isCall || outermost(known) === outermost(end))) fill(known, end, known);
      known = end;
    }
    if (known === undefined || !isCall) continue;
    fill(known, end, known);
    if (first > 0 && isBlank(first - 1)) moveStart(profile, first, startMs);
    if (end < sampleNode.length && isBlank(end)) moveStart(profile, end, endMs);
  }
}

/** Starts a sample earlier, at the cost of the one before it. */
function moveStart({ sampleStartMs, sampleMs }: ThreadProfile, sample: number, toMs: number): void {
  sampleMs[sample - 1] = Math.min(sampleMs[sample - 1], toMs - sampleStartMs[sample - 1]);
  sampleMs[sample] += sampleStartMs[sample] - toMs;
  sampleStartMs[sample] = toMs;
}
