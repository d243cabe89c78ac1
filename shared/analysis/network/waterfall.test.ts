import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findDuplicates } from '../../model/network/duplicates.ts';
import { toPhases } from '../../model/network/from-cdp.ts';
import { type NetworkRequest, statusLabel } from '../../model/network/request.ts';
import { selectRequests } from '../../model/network/select.ts';
import { describeRequest } from './request-report.ts';
import { describeRequests } from './waterfall.ts';

function request(index: number, fields: Partial<NetworkRequest> = {}): NetworkRequest {
  return {
    id: `r${index}`,
    url: `https://a.test/${index}`,
    method: 'GET',
    resourceType: 'fetch',
    state: 'finished',
    status: 200,
    startedAt: 1000 + index,
    durationMs: 10,
    transferBytes: 100,
    ...fields,
  };
}

test('failures outrank every other row of a list by time', () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.boolean(), fc.nat(5000)), { minLength: 1 }), (specs) => {
      const requests = specs.map(([fails, durationMs], index) =>
        request(index, { status: fails ? 500 : 200, durationMs }),
      );
      const [table] = describeRequests(requests, { sortBy: 'time', limit: 5, charts: false }).sections ?? [];
      const ranks = (table.type === 'table' && table.ranks) || [];
      const of = (fails: boolean): number[] => ranks.filter((_, index) => specs[index][0] === fails);
      expect(ranks).toHaveLength(specs.length);
      expect(Math.min(...of(true))).toBeGreaterThan(Math.max(...of(false)));
    }),
    { seed: 1 },
  );
});

test('a total with unknown sizes is called a lower bound', () => {
  const requests = [request(1), request(2, { transferBytes: undefined })];
  const { summary } = describeRequests(requests, { sortBy: 'time', limit: 5, charts: false });
  expect(summary[0]).toBe('2 requests, at least 100 B transferred in 11ms; none failed, 1 of unknown size.');
});

test('duplicates leave out cache hits, failures and posts with other bodies', () => {
  const url = 'https://a.test/same';
  const duplicates = findDuplicates([
    request(1, { url }),
    request(2, { url }),
    request(3, { url, cache: 'memory' }),
    request(4, { url, status: 500 }),
    request(5, { url, method: 'POST', variant: 'a' }),
    request(6, { url, method: 'POST', variant: 'b' }),
  ]);
  expect(duplicates.map(({ requests, wastedBytes }) => [requests.map(({ id }) => id), wastedBytes])).toEqual([
    [['r1', 'r2'], 100],
  ]);
});

test.each([
  [{ statusFilter: '4xx' }, ['r2']],
  [{ statusFilter: '200' }, ['r1']],
  [{ statusFilter: 'error' }, ['r2', 'r3']],
  [{ statusFilter: 'pending' }, ['r4']],
  [{ filter: 'JSON' }, ['r1']],
  [{ filter: 'js' }, ['r2']],
  [{ urlFilter: 'a.test*3' }, ['r3']],
])('%o selects %o', (selection, ids) => {
  const requests = [
    request(1, { mimeType: 'application/json' }),
    request(2, { status: 404, resourceType: 'script' }),
    request(3, { status: undefined, state: 'failed' }),
    request(4, { status: undefined, state: 'pending' }),
  ];
  expect(selectRequests(requests, selection).map(({ id }) => id)).toEqual(ids);
});

test('a 404 that the browser then aborted is shown as a 404', () => {
  expect(statusLabel(request(1, { status: 404, state: 'canceled' }))).toBe('404');
});

test('phases add up to the duration, with TLS taken out of connect', () => {
  const marks = { dnsStart: 1, dnsEnd: 11, connectStart: 11, connectEnd: 61, sslStart: 31, sslEnd: 61 };
  const timing = { ...marks, requestTime: 10.005, sendStart: 62, sendEnd: 63, receiveHeadersEnd: 163 };
  expect(toPhases(timing as Parameters<typeof toPhases>[0], 10, 10.2)).toEqual({
    queue: 7,
    dns: 10,
    connect: 20,
    tls: 30,
    send: 1,
    wait: 100,
    download: 32,
  });
});

test.each([
  ['{"id":12}', { type: 'json', value: { id: 12 } }],
  [
    '[9007199254740993,"9007199254740993 ",0.12345678901234567]',
    { type: 'json', value: ['9007199254740993', '9007199254740993 ', expect.any(Number)] },
  ],
  ['{"id":', { type: 'text' }],
])('the body %s is shown as %j', (text, section) => {
  const detail = { ...request(1), requestHeaders: [], responseHeaders: [] };
  const report = describeRequest({ ...detail, responseBody: { kind: 'text', text } }, []);
  expect(report.sections).toMatchObject([section]);
});
