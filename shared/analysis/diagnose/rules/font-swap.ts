import { duration } from '../../../base/units.ts';
import type { Rule } from '../cause.ts';
import { nameOf } from '../naming.ts';
import { patternsFor, tryChange } from '../next-calls.ts';
import { askedUrl } from '../recording.ts';
import { blameShifts, costOfShifts } from '../shift-causes.ts';
import { WARNING } from '../thresholds.ts';

/** By then the user is reading. */
const READING_MS = 400;

const WORDING = {
  font: {
    rule: 'font-swap',
    what: (name: string) => `text reflows when the web font ${name} swaps in`,
    fix: 'Preload it and use font-display: optional, or match the fallback font with size-adjust.',
  },
  stylesheet: {
    rule: 'late-stylesheet',
    what: (name: string) => `the stylesheet ${name} arrives after the first paint`,
    fix: 'Put the rules that lay out the first screen in the blocking or inline CSS.',
  },
};

/** Files that restyle the page after it has been painted. */
export const fontSwap: Rule = (recording) =>
  (['font', 'stylesheet'] as const).flatMap((kind) => {
    const shifts = blameShifts(recording).filter(({ rootCause }) => rootCause.kind === kind);
    const isLate = shifts.some(({ atMs }) => atMs - (recording.fcpMs ?? 0) >= READING_MS);
    const cost = costOfShifts(recording, shifts, isLate ? WARNING.clsWhileReading : undefined);
    if (!cost) return [];
    const files = shifts
      .toSorted((a, b) => b.value - a.value)
      .flatMap(({ rootCause }) => ('request' in rootCause ? [rootCause.request] : []));
    const { rule, what, fix } = WORDING[kind];
    return {
      rule,
      basis: cost.basis,
      weight: cost.weight,
      severity: cost.severity,
      title: `Layout shift (${cost.score}): ${what(nameOf(recording, files[0].url))}`,
      evidence: [`It arrived at ${duration(files[0].endMs)}. ${cost.evidence[0]}`],
      fix,
      next: tryChange(recording, 'Measure the page without it', {
        block: patternsFor(recording, files.map(askedUrl)),
      }),
      subjects: files.map(({ url }) => url),
    };
  });
