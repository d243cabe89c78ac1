import { duration } from '../../base/units.ts';
import { METRICS, valuesOf } from '../../model/experiment/metrics.ts';
import { introducedErrors, type Run } from '../../model/experiment/run.ts';
import { lostContent } from './breakage.ts';
import { median } from './interval.ts';

/** A plain load that looks like the control settles it. One that does not may be noise, so up to this many are made. */
export const MAX_PLAIN_LOADS = 3;

/** Pausing requests costs a few milliseconds each, in both arms alike. A paint this far off is another page's. */
const TOLERANCE = { share: 0.25, ms: 150 };
const PAINTS = METRICS.filter(({ key }) => key === 'lcpMs' || key === 'fcpMs');

const isAbove = (high: number[], low: number[]): boolean =>
  Math.min(...high) > Math.max(...low) * (1 + TOLERANCE.share) + TOLERANCE.ms;

/** How every control load differs from every plain one. If it does, the experiment measured its own set-up. */
export function distortions(plain: Run[], control: Run[]): string[] {
  const errors = introducedErrors(plain, control).filter(({ runs }) => runs === control.length);
  const paints = PAINTS.flatMap(({ key, label }) => {
    const [real, seen] = [plain, control].map((runs) =>
      valuesOf(
        runs.map((run) => run.metrics),
        key,
      ),
    );
    if (real.length === 0) return [];
    if (seen.length === 0) return [`it has no ${label}`];
    if (!isAbove(seen, real) && !isAbove(real, seen)) return [];
    return [`its ${label} is ${duration(median(seen))}, against ${duration(median(real))}`];
  });
  const lost = lostContent(plain, control);
  return [
    ...errors.slice(0, 2).map(({ text }) => `it has the error "${text}"`),
    ...(lost ? [`it ${lost}`] : []),
    ...paints,
  ];
}
