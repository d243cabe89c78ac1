import { existsSync, readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { PenError } from '../../../base/pen-error.ts';
import { compareHars } from '../../../tools/network/har/compare.ts';
import { harMetrics } from '../../../tools/network/har/describe.ts';
import type { HarContext } from '../../../tools/network/har/load.ts';
import { writeHar } from '../../../tools/network/har/write.ts';
import type { Capture } from '../../captures/capture.ts';
import { statusLabel } from '../request.ts';
import { describeTotals, totalsOf } from '../totals.ts';
import { readHar } from './read.ts';

function entry(url: string, fields: object = {}, response: object = {}): object {
  return {
    startedDateTime: '2024-01-01T00:00:00.000Z',
    time: 100,
    request: { method: 'GET', url, headers: [{ name: 'Cookie', value: 'secret' }] },
    response: { status: 200, headersSize: 100, bodySize: 1000, ...response },
    timings: { connect: 50, ssl: 30, wait: 40, receive: 10 },
    ...fields,
  };
}

const har = (entries: unknown[], name = 'WebInspector'): string =>
  JSON.stringify({ log: { creator: { name }, entries } });
const readOne = (one: object, creator?: string) => readHar(har([one], creator), 'a.har').requests[0];

test('TLS is taken out of connect only where the total shows that it is inside', () => {
  expect(readOne(entry('https://a.test/')).phases).toMatchObject({ connect: 20, tls: 30 });
  expect(readOne(entry('https://a.test/', { time: 130 })).phases).toMatchObject({ connect: 50, tls: 30 });
});

test("each exporter's transfer size is read its own way", () => {
  expect(readOne(entry('https://a.test/')).transferBytes).toBe(1100);
  expect(readOne(entry('https://a.test/'), 'Firefox').transferBytes).toBe(1000);
  expect(readOne(entry('https://a.test/', {}, { _transferSize: 7 })).transferBytes).toBe(7);
  expect(readOne(entry('https://a.test/', { _fetchType: 'Memory Cache' })).transferBytes).toBe(0);
  expect(readOne(entry('https://a.test/', {}, { bodySize: -1 })).transferBytes).toBeUndefined();
});

test("Safari's page timings, which do not count from the page's start, are left out", () => {
  const pages = [{ id: 'p', pageTimings: { onLoad: 15_799 } }];
  const entries = [entry('https://a.test/', { pageref: 'p' })];
  const loadMs = (name: string) =>
    readHar(JSON.stringify({ log: { creator: { name }, pages, entries } }), 'a.har').pages[0].loadMs;
  expect(loadMs('WebInspector')).toBe(15_799);
  expect(loadMs('WebKit Web Inspector')).toBeUndefined();
});

test('an entry without a response is a failure, and one without a URL is counted as unreadable', () => {
  const read = readHar(har([entry('https://a.test/', { response: null }), { time: 3 }]), 'a.har');
  expect(read.requests).toMatchObject([{ state: 'failed', error: 'no response' }]);
  expect(read.unreadable).toBe(1);
});

test('a form that was saved as params alone is the body', () => {
  const params = [
    { name: 'q', value: 'R&D é' },
    { name: 'cv', fileName: 'cv.pdf' },
    { name: 'none', value: null },
  ];
  const request = { url: 'https://a.test/', method: 'POST', postData: { text: '', params } };
  expect(readOne(entry('', { request })).requestBody).toEqual({
    kind: 'text',
    text: 'q=R%26D é&cv=(file cv.pdf)&none=',
  });
});

test("a body's charset is taken from the header when the content lacks it", () => {
  const headers = [{ name: 'Content-Type', value: 'text/html; charset=Shift_JIS' }];
  const content = { mimeType: 'text/html', encoding: 'base64', text: 'k/qWew==' };
  expect(readOne(entry('https://a.test/', {}, { headers, content })).responseBody).toMatchObject({
    text: '日本',
  });
});

test.each([
  [{ status: -1, _failureText: 'net::ERR_EMPTY_RESPONSE' }, 'ERR_EMPTY_RESPONSE'],
  [{ status: 200, _failureText: 'net::ERR_CONTENT_LENGTH_MISMATCH' }, 'ERR_CONTENT_LENGTH_MISMATCH'],
  [{ status: -1, _failureText: 'NS_BINDING_ABORTED' }, 'canceled'],
  [{ status: -1 }, 'pending'],
  [{ status: 0 }, 'no response'],
  [{ status: null }, 'unknown'],
])('the response %j is listed as %s', (response, label) => {
  expect(statusLabel(readOne(entry('https://a.test/', {}, response)))).toBe(label);
});

test('a null is not known, and is never 0', () => {
  const headers = [{ name: 'etag', value: null }];
  const nulls = entry('https://a.test/', { time: null, timings: null }, { bodySize: null, headers });
  const request = readOne(nulls);
  expect(request).toMatchObject({
    durationMs: undefined,
    transferBytes: undefined,
    responseHeaders: [['etag', '']],
  });
  expect(describeTotals(totalsOf([request]))).not.toMatch(/\b0/);
  expect(readOne(entry('https://a.test/', { time: null })).durationMs).toBe(100);
});

test('the time to first byte does not take in a download whose length is null', () => {
  const document = entry(
    'https://a.test/',
    { pageref: 'p', timings: { wait: 40, receive: null } },
    { content: { mimeType: 'text/html' } },
  );
  const text = JSON.stringify({ log: { pages: [{ id: 'p' }], entries: [document] } });
  expect(harMetrics(readHar(text, 'a.har')).ttfbMs).toBe(40);
});

test("a WebSocket's messages are timed in Chrome's seconds and in Playwright's milliseconds", () => {
  const _webSocketMessages = [1_704_067_200.5, 1_704_067_200_500, -1].map((time) => ({
    type: 'send',
    time,
    data: 'a',
  }));
  expect(readOne(entry('wss://a.test/', { _webSocketMessages })).frames?.map(({ atMs }) => atMs)).toEqual([
    500,
    500,
    undefined,
  ]);
});

test('what is written is read back the same, without credentials', () => {
  const { requests } = readHar(
    har([
      entry('https://a.test/?q=1'),
      entry('https://a.test/b', {}, { status: 0, _error: 'net::ERR_FAILED' }),
    ]),
    'a.har',
  );
  const text = writeHar(requests, 'https://a.test/');
  const kept = requests.map(({ url, state, status, error, phases, transferBytes }) => ({
    url,
    state,
    status,
    ...(error && { error }),
    phases,
    transferBytes,
  }));
  expect(readHar(text, 'b.har').requests).toMatchObject(kept);
  expect(text).not.toContain('secret');
});

test('any JSON in any field is read or refused with a PenError', () => {
  const fields = fc.dictionary(
    fc.constantFrom('time', 'timings', 'response', 'request', '_initiator', 'startedDateTime'),
    fc.jsonValue(),
  );
  fc.assert(
    fc.property(fields, (odd) => {
      try {
        expect(readHar(har([entry('https://a.test/', odd)]), 'a.har').requests).toHaveLength(1);
      } catch (error) {
        expect(error).toBeInstanceOf(PenError);
      }
    }),
    { seed: 1 },
  );
});

test('a comparison follows a bundle across a new content hash', async () => {
  const capture = (name: string, entries: object[]): Capture => ({
    id: name,
    kind: 'har',
    name,
    source: har(entries),
    sizeBytes: 1,
    createdAt: 0,
    meta: {},
  });
  async function* read({ source }: Capture): AsyncIterable<Uint8Array> {
    yield new TextEncoder().encode(String(source));
  }
  const report = await compareHars(
    { captures: { read }, signal: new AbortController().signal } as HarContext,
    capture('a', [entry('https://a.test/app-B3x9_aQz.js'), entry('https://a.test/old.css')]),
    capture('b', [entry('https://a.test/app-Cc81kLm0.js', {}, { bodySize: 51_000 })]),
  );
  expect(report.metrics).toMatchObject({ requestsDelta: -1, transferBytesDelta: 48_900 });
  expect(report.sections?.[0]).toMatchObject({
    rows: [{ change: undefined, deltaBytes: 50_000 }, { change: 'removed' }],
  });
});

const CORPUS = new URL('../../../../../shared/corpus/', import.meta.url);

describe.skipIf(!existsSync(CORPUS))('real files (skipped without ../shared/corpus)', () => {
  test('each has the number of requests in the index', () => {
    const index = JSON.parse(readFileSync(new URL('index.json', CORPUS), 'utf8'));
    const hars = index.filter(({ kind }: { kind: string }) => kind === 'har');
    expect(hars.length).toBeGreaterThan(0);
    for (const { file, expect: expected } of hars) {
      const stored = readFileSync(new URL(file, CORPUS));
      const text = (file.endsWith('.gz') ? gunzipSync(stored) : stored).toString();
      expect(readHar(text, file).requests, file).toHaveLength(expected.requests);
    }
  });
});
