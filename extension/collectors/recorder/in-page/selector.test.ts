import { expect, test } from 'vitest';
import { isStableName } from './selector.ts';

test.each(['save', 'nav-orders', 'btn-primary', 'card__title', 'MuiButton-root', 'step2', 'searchBox'])(
  '%s is stable',
  (name) => expect(isStableName(name)).toBe(true),
);

test.each([
  ':r1:',
  '«r1»',
  '_r_1_',
  'radix-_r_4_',
  'ember482',
  'css-1x2y3z',
  'sc-bdVaJa',
  'svelte-xyzabc',
  'Button_root__aB2cD',
  '_button_k2x9f_1',
  'mat-input-3',
  'v-0',
  'hover:underline',
  'active',
  'is-busy',
  'Mui-focused',
  'ng-dirty',
])('%s is generated, or a state', (name) => expect(isStableName(name)).toBe(false));
