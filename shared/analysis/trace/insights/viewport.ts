import type { Insight } from './insight.ts';

export const viewport: Insight = {
  name: 'viewport',
  alias: 'Viewport',
  details: () => [],
};
