import { sumOf } from '../../base/collections.ts';
import { plural } from '../../base/units.ts';
import type { PathSegment } from '../charts.ts';
import type { Finding } from '../report.ts';

export interface PathPiece extends PathSegment {
  /** The index of the first finding that accounts for it. */
  finding?: number;
}

/** A segment under this share of the bar is too narrow to tell from its neighbours. */
const NARROW_SHARE = 0.015;

function join(run: PathPiece[]): PathPiece {
  const [first] = run;
  const isAlike = run.every(({ label }) => label === first.label);
  return {
    ...first,
    kind: run.every(({ kind }) => kind === first.kind) ? first.kind : 'idle',
    label: isAlike ? first.label : plural(run.length, 'short wait'),
    durationMs: sumOf(run, ({ durationMs }) => durationMs),
  };
}

/** Joins neighbours that are alike or narrow, but never those of different findings. The total stays the same. */
export function layOutPath(segments: PathSegment[], findings: Finding[]): PathPiece[] {
  const narrowMs = sumOf(segments, ({ durationMs }) => durationMs) * NARROW_SHARE;
  const runs: PathPiece[][] = [];
  for (const [index, segment] of segments.entries()) {
    if (segment.durationMs <= 0) continue;
    const found = findings.findIndex(({ pathSegments }) => pathSegments?.includes(index));
    const piece = { ...segment, finding: found < 0 ? undefined : found };
    const run = runs.at(-1);
    const joins =
      run &&
      run[0].kind !== 'document' &&
      run[0].finding === piece.finding &&
      (run.every(({ label }) => label === piece.label) ||
        [...run, piece].every(({ durationMs }) => durationMs < narrowMs));
    if (joins) run.push(piece);
    else runs.push([piece]);
  }
  return runs.map(join);
}
