import { type Insight, table } from './insight.ts';

export const fontDisplay: Insight = {
  name: 'font-display',
  alias: 'FontDisplay',
  rules: ['late-font'],
  details: ({ fonts }) => [
    table(
      'Fonts',
      { url: ['URL', 'url'], display: ['font-display'], blockedMs: ['Loading', 'ms'] },
      fonts.map((font) => ({ ...font })),
    ),
  ],
};
