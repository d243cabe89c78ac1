import { sumOf } from '../../base/collections.ts';
import { duration } from '../../base/units.ts';
import type { Segment } from './critical-path.ts';
import { lengthOf, type Recording } from './recording.ts';

const WAITS: Record<Segment['kind'], string> = {
  document: 'first byte',
  html: 'rest of the HTML',
  request: 'resources',
  timer: 'timers',
  task: 'main thread',
  idle: 'other',
};

/** The critical path in one line, or in none if nothing was painted. */
export function describeWaits({ paint }: Recording, path: Segment[]): string[] {
  const parts = Object.entries(WAITS).flatMap(([kind, label]) => {
    const ms = sumOf(path, (segment) => (segment.kind === kind ? lengthOf(segment) : 0));
    return ms >= 10 ? `${label} ${duration(ms)}` : [];
  });
  return paint && parts.length > 0
    ? [`LCP${paint.element ? ` (${paint.element.label})` : ''} waited for: ${parts.join(', ')}.`]
    : [];
}
