import { describe, expect, it } from 'vitest';
import { Declarations } from './declarations.ts';

describe('Declarations', () => {
  const text =
    'var o=[];function f({a:[e]},n=1){let t=0;{var v}on(function(t){return e+o});{let n;on(()=>n)}}function g(e){}';
  const declarations = new Declarations(text);
  const listener = text.indexOf('(t){');

  it('finds the variable that a function captures, not its own or that of another function', () => {
    expect(['e', 't', 'v', 'o'].map((name) => declarations.find(name, listener))).toEqual(
      ['e]', 't=0', 'v}', 'o=['].map((mark) => text.indexOf(mark)),
    );
  });

  it('finds a top-level variable, and no other without a function', () => {
    expect([declarations.find('o'), declarations.find('e')]).toEqual([4, undefined]);
  });

  it('does not guess between two scopes', () => {
    expect(declarations.find('n', text.indexOf('()=>n'))).toBeUndefined();
  });
});
