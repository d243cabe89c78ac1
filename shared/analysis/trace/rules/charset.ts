import type { TraceRule } from './rule.ts';

export const charset: TraceRule = {
  name: 'charset',
  alias: 'CharacterSet',
  find: ({ declaresCharset }) =>
    declaresCharset === false
      ? [
          {
            severity: 'info',
            title: 'The encoding is not declared early, so the HTML may be parsed twice',
            fix: 'Put <meta charset="utf-8"> first in the head.',
          },
        ]
      : [],
  details: () => [],
};
