import { expect, it } from 'vitest';
import { parseAddress } from './guard.ts';

it.each([
  ['localhost:6100', 'localhost', 6100],
  ['6100', 'localhost', 6100],
  [':0', 'localhost', 0],
  ['[::1]:80', '::1', 80],
])('reads %s', (addr, host, port) => {
  expect(parseAddress(addr)).toEqual({ host, port });
});

it.each(['0.0.0.0:6100', '[::]:6100', 'localhost.example.test:6100'])('wants a token for %s', (addr) => {
  expect(() => parseAddress(addr)).toThrow('without a token');
  expect(parseAddress(addr, 'secret').port).toBe(6100);
});

it.each(['localhost', 'localhost:70000', 'http://localhost:1'])('refuses %s', (addr) => {
  expect(() => parseAddress(addr)).toThrow('is not an address');
});
