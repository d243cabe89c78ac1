import { plural } from '../../../base/units.ts';
import { severityOf, type TraceRule, table } from './rule.ts';

const LEAST_MS = 50;

export const fontDisplay: TraceRule = {
  name: 'font-display',
  alias: 'FontDisplay',
  find({ fonts }) {
    const slow = fonts.filter(({ blockedMs }) => blockedMs >= LEAST_MS);
    if (slow.length === 0) return [];
    return [
      {
        severity: severityOf(slow[0].blockedMs, 200, 2000),
        title: `Text could not be shown while ${plural(slow.length, 'web font')} loaded`,
        costMs: slow[0].blockedMs,
        url: slow[0].url,
        fix: 'Set font-display to swap or optional.',
      },
    ];
  },
  details: ({ fonts }) => [
    table(
      'Fonts',
      { url: ['URL', 'url'], display: ['font-display'], blockedMs: ['Loading', 'ms'] },
      fonts.map((font) => ({ ...font })),
    ),
  ],
};
