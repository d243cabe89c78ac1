import { sumOf } from '../../../base/collections.ts';
import { count, duration, percent, plural } from '../../../base/units.ts';
import type { TraceSummary } from '../../../model/trace/summary.ts';
import type { Recording } from '../recording.ts';
import { WARNING } from '../thresholds.ts';
import { blamedDrops } from './late-frames.ts';

const blamedIn = ({ rendering }: Recording): number => sumOf(rendering?.frames ?? [], blamedDrops);

/** A trace with the main thread's tasks and no frame at all is of a page at rest, which drops none. */
export function frameMetrics({ frames, mainThread }: TraceSummary): Record<string, number> {
  if (!frames) return mainThread ? { droppedFrames: 0, frames: 0 } : {};
  return {
    droppedFrames: frames.dropped,
    frames: frames.drawn + frames.dropped,
    longestStallMs: Math.round(frames.longestStallMs),
  };
}

export function describeSmoothness(recording: Recording, { frames, durationMs }: TraceSummary): string[] {
  const watched = `Watched for ${duration(durationMs)}: ${recording.traceId}.`;
  if (!frames) return ['The page drew no frame.', watched];
  const { drawn, dropped, longestStallMs } = frames;
  if (dropped === 0) return [`None of ${plural(drawn, 'frame')} was dropped.`, watched];
  const blamed = blamedIn(recording);
  const share = blamed < dropped / 2 ? ` Script, style, layout and paint account for ${count(blamed)}.` : '';
  return [
    `Dropped ${count(dropped)} of ${plural(drawn + dropped, 'frame')} (${percent(dropped / (drawn + dropped))}); longest stall ${duration(longestStallMs)}.${share}`,
    watched,
  ];
}

/** For when no finding is a problem. */
export function smoothnessVerdict(recording: Recording, frames: TraceSummary['frames']): string {
  if (!frames) return 'inconclusive: nothing moved while the page was watched';
  if (frames.dropped < WARNING.droppedFrames)
    return frames.dropped > frames.drawn / 2
      ? 'healthy: the stall was too brief to be seen as stutter'
      : 'healthy';
  const isUnexplained = blamedIn(recording) < WARNING.droppedFrames;
  if (isUnexplained && frames.dropped > frames.drawn)
    return 'inconclusive: most frames were dropped, but not for work that a trace shows; the GPU or the machine was busy';
  return isUnexplained
    ? `healthy as far as the page's own work goes; the dropped frames point to a busy machine or GPU`
    : `${plural(frames.dropped, 'frame')} dropped, but no one cause stands out`;
}
