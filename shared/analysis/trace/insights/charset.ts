import type { Insight } from './insight.ts';

export const charset: Insight = {
  name: 'charset',
  alias: 'CharacterSet',
  details: () => [],
};
