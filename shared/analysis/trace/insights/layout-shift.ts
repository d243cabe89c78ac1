import type { LayoutShift } from '../../../model/trace/summary.ts';
import { shortUrl } from '../../../report/location.ts';
import { type Insight, table } from './insight.ts';

const moved = (shift: LayoutShift): string =>
  [...new Set(shift.moved.map(({ label }) => label))].slice(0, 3).join(', ');

function causes({ culprits }: LayoutShift, pageUrl?: string): string {
  const names = culprits.map(({ kind, element, url }) =>
    `${kind} ${element?.label ?? shortUrl(url ?? '', pageUrl)}`.trim(),
  );
  return [...new Set(names)].slice(0, 3).join(', ');
}

export const layoutShift: Insight = {
  name: 'layout-shift',
  alias: 'CLSCulprits',
  rules: ['unsized-media', 'font-swap', 'late-stylesheet', 'injected-content'],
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
