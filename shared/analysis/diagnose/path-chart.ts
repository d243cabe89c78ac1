import type { CriticalPathChart, PathSegment } from '../../report/charts.ts';
import type { Cause } from './cause.ts';
import type { Segment } from './critical-path.ts';
import { nameOf } from './naming.ts';
import { askedUrl, lengthOf, type Recording } from './recording.ts';

/** These explain the wait for the first byte, which no rule claims. */
const FIRST_BYTE_RULES = ['slow-server', 'redirect-chain', 'service-worker'];

function accountsFor({ rule, claims, tasks, subjects }: Cause, segment: Segment): boolean {
  if (claims?.includes(segment)) return true;
  if (segment.kind === 'document') return FIRST_BYTE_RULES.includes(rule);
  if (segment.kind === 'task') return Boolean(tasks?.includes(segment.task));
  if (segment.kind !== 'request') return false;
  return Boolean(subjects?.some((url) => url === segment.request.url || url === askedUrl(segment.request)));
}

/** Notes on a cause which segments it explains, so that the link survives any reordering of the findings. */
export function withPathSegments(cause: Cause, paintPath: Segment[]): Cause {
  const pathSegments = paintPath.flatMap((segment, index) => (accountsFor(cause, segment) ? index : []));
  return pathSegments.length > 0 ? { ...cause, pathSegments } : cause;
}

const WAITS = { document: 'First byte', html: 'Rest of the HTML', idle: 'Other', timer: 'Timer' };

function labelOf(recording: Recording, segment: Segment): string {
  if (segment.kind === 'request') return nameOf(recording, segment.request.url);
  if (segment.kind !== 'task') return WAITS[segment.kind];
  const { scriptMs, compileMs, renderMs } = segment.task;
  return renderMs > scriptMs + compileMs ? 'Rendering' : 'Script';
}

export function labelPath(recording: Recording, paintPath: Segment[]): PathSegment[] {
  return paintPath.map((segment) => ({
    kind: segment.kind,
    label: labelOf(recording, segment),
    startMs: segment.startMs,
    durationMs: lengthOf(segment),
  }));
}

/** None if no load was recorded, or if it painted nothing. */
export function pathCharts({ paint }: Recording, segments: PathSegment[]): CriticalPathChart[] {
  const title = `Critical path to the ${paint ? 'largest' : 'first'} paint`;
  return segments.length > 0 ? [{ type: 'critical-path', title, segments }] : [];
}
