import { expect, test } from 'vitest';
import { refIn, selectorParts } from './selector.ts';

test.each([
  ['ul > li', ['ul > li']],
  ['#pay>>>card-field >>> input', ['#pay', 'card-field', 'input']],
  ['[title=">>>"] >>> a', ['[title=">>>"]', 'a']],
  ["[title='a \\' >>> b']", ["[title='a \\' >>> b']"]],
  ['#a\\>>>b', ['#a\\>>>b']],
  ['frame/0 >>> text/Save', ['frame/0', 'text/Save']],
])('%s has the parts %j', (selector, parts) => {
  expect(selectorParts(selector)).toEqual(parts);
});

test('a ref is known in any wrapping, and CSS is none', () => {
  expect(['e12', '[e12]', '[ref=f2e7]', ' @e3 ', 'em', '#e12'].map(refIn)).toEqual([
    'e12',
    'e12',
    'f2e7',
    'e3',
    undefined,
    undefined,
  ]);
});
