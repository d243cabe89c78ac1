import type { TraceRule } from './rule.ts';

export const viewport: TraceRule = {
  name: 'viewport',
  alias: 'Viewport',
  find: ({ mobileViewport }) =>
    mobileViewport === false
      ? [
          {
            severity: 'info',
            title: 'No mobile viewport, so a tap can wait up to 300ms',
            fix: 'Add <meta name="viewport" content="width=device-width">.',
          },
        ]
      : [],
  details: () => [],
};
