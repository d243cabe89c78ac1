import { ASIDE, type Rule } from '../cause.ts';

export const metaTags: Rule = ({ resources }) =>
  [
    resources?.mobileViewport === false && {
      ...ASIDE,
      rule: 'viewport',
      title: 'No mobile viewport, so a tap can wait up to 300ms',
      fix: 'Add <meta name="viewport" content="width=device-width">.',
    },
    resources?.declaresCharset === false && {
      ...ASIDE,
      rule: 'charset',
      title: 'The encoding is not declared early, so the HTML may be parsed twice',
      fix: 'Put <meta charset="utf-8"> first in the head.',
    },
  ].filter((cause) => cause !== false);
