import { expect, test } from 'vitest';
import { blocksRendering } from './request.ts';
import { hasBlockingStatus, markBlocking } from './resource-timing.ts';

const file = (url, resourceType, more = {}) => ({
  id: url,
  url,
  method: 'GET',
  state: 'finished',
  startedAt: 0,
  resourceType,
  ...more,
});

test('where the browser marks no request, Resource Timing says what blocks rendering', () => {
  const requests = [
    file('/', 'document'),
    file('/a.css', 'stylesheet'),
    file('/b.js', 'script'),
    file('/a.css', 'stylesheet'),
  ];
  expect(hasBlockingStatus(requests)).toBe(false);
  expect(markBlocking(requests, ['/a.css']).map(blocksRendering)).toEqual([false, true, false, false]);
});

test('a page with nothing that blocks is not taken for an old browser', () => {
  expect(hasBlockingStatus([file('/', 'document')])).toBe(true);
  expect(hasBlockingStatus([file('/b.js', 'script', { blocking: 'no' })])).toBe(true);
});
