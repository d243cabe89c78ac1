import type { ThreadProfile } from '../cpu/thread-profile.ts';
import type { Slice } from './slices.ts';
import type { TracedPage } from './traced-page.ts';

const DIALOGS = new Set<string | undefined>(['alert', 'confirm', 'prompt', 'print']);

/** When the thread stood in a dialog. A trace has no event for that, but its samples show the built-in. */
function dialogSpans(profile: ThreadProfile, zeroUs: number): [fromUs: number, toUs: number][] {
  const { frames, nodeFrame, sampleNode, sampleStartMs, sampleMs } = profile;
  const isDialog = frames.map(({ url, functionName }) => !url && DIALOGS.has(functionName));
  const spans: [number, number][] = [];
  let wasOpen = false;
  for (const [index, node] of sampleNode.entries()) {
    const isOpen = isDialog[nodeFrame[node]];
    const fromUs = zeroUs + sampleStartMs[index] * 1000;
    if (isOpen && !wasOpen) spans.push([fromUs, fromUs]);
    if (isOpen) spans[spans.length - 1][1] = fromUs + sampleMs[index] * 1000;
    wasOpen = isOpen;
  }
  return spans;
}

/** Cuts out the time that a dialog was open, which is the user's: the work before and after become two tasks. */
export function withoutDialogs(slices: Slice[], profile: ThreadProfile, page: TracedPage): Slice[] {
  return dialogSpans(profile, page.startUs).reduce((whole, [fromUs, toUs]) => {
    const part = (slice: Slice, ts: number, endUs: number): Slice =>
      endUs - ts === slice.dur
        ? slice
        : { ...slice, ts, dur: endUs - ts, cpuUs: slice.cpuUs && Math.min(slice.cpuUs, endUs - ts) };
    return [
      ...whole
        .filter(({ ts }) => ts < fromUs)
        .map((slice) => part(slice, slice.ts, Math.min(fromUs, slice.ts + slice.dur))),
      ...whole
        .filter(({ ts, dur }) => ts + dur > toUs)
        .map((slice) => part(slice, Math.max(toUs, slice.ts), slice.ts + slice.dur)),
    ];
  }, slices);
}
