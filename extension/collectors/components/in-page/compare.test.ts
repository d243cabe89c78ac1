import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compareValues } from './compare.ts';

test('a copy is equal, and one with a field more has changed', () => {
  fc.assert(
    fc.property(fc.jsonValue({ maxDepth: 3 }), (value) => {
      const [a, b] = [0, 1].map(() => ({ value: structuredClone(value) }));
      expect(compareValues(a, b).change).toBe('equal');
      expect(compareValues(a, { ...b, more: 1 }).change).toBe('changed');
    }),
    { seed: 1, numRuns: 200 },
  );
});

test('names the fields that make the change, and the new function', () => {
  const make = (user: string) => ({ user, tags: ['a'], log: () => user });
  const [a, b] = [make('x'), make('x')];
  expect(compareValues(a, b)).toEqual({ change: 'function', fields: ['log'], newFunction: b.log });
  expect(compareValues(a, make('y'))).toMatchObject({ change: 'changed', fields: ['user'] });
});

test('calls no getter, ends on a cycle, and does not judge an instance by its public fields', () => {
  let reads = 0;
  const make = () => {
    const value = {
      self: {},
      get isDirty() {
        return reads++;
      },
    };
    value.self = value;
    return value;
  };
  expect(compareValues(make(), make()).change).toBe('changed');
  expect(reads).toBe(0);
  expect(compareValues(new URL('http://a.test'), new URL('http://b.test')).change).toBe('changed');
  expect(compareValues(new Set([1, 2]), new Set([1, 2])).change).toBe('equal');
});
