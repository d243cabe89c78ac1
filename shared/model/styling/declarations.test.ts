import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cssOf, declarationsIn, declares, findByClasses, matchScore } from './declarations.ts';
import type { RuleQuery } from './styling.ts';

const transition = (property: string, classes?: string[]): RuleQuery => ({
  kind: 'transition',
  property,
  classes,
});

test.each([
  ['width 1s', 'width', true],
  ['color 1s, width .3s cubic-bezier(0, 0, 1, 1)', 'width', true],
  ['1s ease-in-out padding', 'padding-left', true],
  ['.3s ease', 'height', true],
  ['all 200ms', 'height', true],
  ['max-width 1s', 'width', false],
  ['padding-top 1s', 'padding-left', false],
  ['none', 'width', false],
])('transition: %s animates %s: %s', (value, property, expected) => {
  expect(declares(transition(property), { property: 'transition', value })).toBe(expected);
});

test("finds a declaration in a component's nested styles, at its line in the file", () => {
  const file = `<script>const a = { transition: 'width' };</script>
<style lang="scss">
.panel {
  // it's closed { at first
  &__side { background: url(a;b.png);
    transition: width $slow; }
}
.other { transition: width 1s }
</style>`;
  const scores = declarationsIn(cssOf(file, 'Panel.vue')).map((found) => [
    found.line + 1,
    matchScore(found, transition('width'), '._panel__side_x1[data-v-7]'),
  ]);
  expect(scores).toEqual([
    [5, 0],
    [6, 11],
    [8, 0],
  ]);
});

test('finds the rule of a class that the element had only while it moved', () => {
  const rules = declarationsIn(
    '.fade{transition:all 1s}\nul .menu.opening{transition:height 1s}\n.opening.tip{transition:height 1s}',
  );
  expect(findByClasses(rules, transition('height', ['menu', 'opening']))?.line).toBe(1);
  expect(findByClasses(rules, transition('height', ['menu']))).toBeUndefined();
});

test('each declaration of any text is at the position given for it', () => {
  const text = fc.array(
    fc.constantFrom('{', '}', ';', ':', 'a', 'top', '\n', '"', '/*', '*/', 'url(', ' ', '\\'),
    { maxLength: 40 },
  );
  fc.assert(
    fc.property(text, (parts) => {
      const css = `b{top:0;${parts.join('')}`;
      for (const { property, line, column } of declarationsIn(css))
        expect(css.split('\n')[line].slice(column)).toMatch(new RegExp(`^${property}`));
    }),
    { seed: 1 },
  );
});
