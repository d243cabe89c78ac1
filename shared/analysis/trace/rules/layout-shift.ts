import { duration, plural } from '../../../base/units.ts';
import { THRESHOLDS } from '../../../model/audits/vitals.ts';
import type { LayoutShift, ShiftCulprit } from '../../../model/trace/summary.ts';
import { shortUrl } from '../../../report/location.ts';
import { severityOf, type TraceRule, table } from './rule.ts';

const NOTICEABLE = 0.02;

const FIXES: Record<ShiftCulprit['kind'], string> = {
  'unsized image': 'Give the image a width and a height, or an aspect-ratio.',
  'web font': 'Preload the font, or match the fallback to it with size-adjust.',
  'injected iframe': "Reserve the iframe's space before it is added.",
  animation: 'Animate transform instead of a property that affects layout.',
};

const moved = (shift: LayoutShift): string =>
  [...new Set(shift.moved.map(({ label }) => label))].slice(0, 3).join(', ');

function causes({ culprits }: LayoutShift, pageUrl?: string): string {
  const names = culprits.map(({ kind, element, url }) =>
    `${kind} ${element?.label ?? shortUrl(url ?? '', pageUrl)}`.trim(),
  );
  return [...new Set(names)].slice(0, 3).join(', ');
}

export const layoutShift: TraceRule = {
  name: 'layout-shift',
  alias: 'CLSCulprits',
  find({ cls, pageUrl }) {
    if (!cls || cls.value < NOTICEABLE) return [];
    const worst = cls.shifts.reduce((a, b) => (b.value > a.value ? b : a));
    const [culprit] = worst.culprits;
    const what = moved(worst) ? `moved ${moved(worst)}` : 'moved content';
    return [
      {
        severity: severityOf(cls.value, ...THRESHOLDS.cls),
        title: `CLS is ${cls.value.toFixed(3)}, from ${plural(cls.shifts.length, 'shift')}`,
        evidence: [
          `The largest (${worst.value.toFixed(3)}, at ${duration(worst.atMs)}) ${what}; ` +
            (culprit ? `likely cause: ${causes(worst, pageUrl)}` : 'the trace does not show the cause'),
        ],
        element: culprit?.element ?? worst.moved[0],
        url: culprit?.url,
        fix: culprit ? FIXES[culprit.kind] : 'Reserve space for whatever is inserted or resized above it.',
      },
    ];
  },
  details: ({ cls, pageUrl }) => [
    table(
      'Shifts of the worst session window',
      { atMs: ['At', 'ms'], value: ['Score', 'score'], moved: ['Moved'], cause: ['Likely cause'] },
      (cls?.shifts ?? [])
        .toSorted((a, b) => b.value - a.value)
        .map((shift) => ({
          atMs: shift.atMs,
          value: shift.value,
          moved: moved(shift),
          cause: causes(shift, pageUrl),
        })),
    ),
  ],
};
