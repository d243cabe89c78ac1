import fc from 'fast-check';
import { expect, it } from 'vitest';
import { cutJson } from './cut-json.ts';
import { sketchShape } from './json-shape.ts';

const room = (bytes: number) => ({ lines: 1, bytes, tokens: bytes });
const typeOf = (value: unknown): string =>
  Array.isArray(value) ? 'array' : value === null ? 'null' : typeof value;

it('gives JSON of the same type at any size, with a marker when anything is missing', () => {
  fc.assert(
    fc.property(fc.jsonValue({ stringUnit: 'binary' }), fc.nat(400), (value, bytes) => {
      const cut = cutJson(value, room(bytes));
      expect(typeOf(JSON.parse(cut))).toBe(typeOf(value));
      if (JSON.stringify(JSON.parse(cut)) !== JSON.stringify(value)) expect(cut).toContain('…');
      if (bytes >= 200) expect(Buffer.byteLength(cut)).toBeLessThan(bytes);
    }),
    { seed: 3, numRuns: 300 },
  );
});

it('counts what is missing, even with no room at all', () => {
  const users = Array.from({ length: 5000 }, (_, id) => ({ id }));
  expect(cutJson(users, room(0))).toBe('["… 5,000 items"]');
  expect(cutJson({ users, total: 5000 }, room(0))).toBe('{"…":"2 keys"}');
  expect(cutJson({ users, total: 5000 }, room(70))).toBe(
    '{"users":[{"id":0},{"id":1},"… 4,998 more items"],"total":5000}',
  );
});

it('sketches nullable and optional fields, and numeric keys', () => {
  const value = {
    users: [
      { id: 1, email: null },
      { id: 2, email: 'a', admin: true },
    ],
    byId: { 7: [1], 9: [] },
  };
  expect(sketchShape(value)).toBe(
    '{users: [2 × {id: number, email: string|null, admin?: boolean}], byId: {2 numeric keys like "7": [number]}}',
  );
});
