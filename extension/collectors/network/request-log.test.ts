import { expect, test } from 'vitest';
import type { ListVersion } from '../../../shared/model/network/request-list.ts';
import { createFrameAllowance, FrameBuffer } from './frame-buffer.ts';
import { type Entry, RequestLog } from './request-log.ts';
import { WireHeaders } from './wire-headers.ts';

function add(log: RequestLog, requestId: string, loaderId = 'first'): Entry {
  const request = {
    url: requestId,
    method: 'GET',
    resourceType: 'fetch',
    state: 'pending',
    startedAt: 0,
  } as const;
  const previousHop = log.latestHop(requestId);
  return log.add(request, { requestId, loaderId, previousHop, startS: 0, session: {} as Entry['session'] });
}

test('past its capacity the log drops the oldest and counts them', () => {
  const log = new RequestLog(100);
  for (let index = 1; index <= 250; index++) add(log, String(index));
  expect(log.current().length + log.dropped).toBe(250);
  expect(log.current().length).toBeGreaterThanOrEqual(95);
  expect(log.current().at(-1)?.request.id).toBe('r250');
  expect(log.since(0).dropped).toBe(log.dropped);
});

test('a new document keeps its redirect chain, and a cursor still sees the page before', () => {
  const log = new RequestLog();
  add(log, 'old');
  const { cursor } = log;
  add(log, 'beacon');
  add(log, 'second', 'second');
  add(log, 'second', 'second');
  log.startDocument('second');
  expect(log.current().map((entry) => entry.request.id)).toEqual(['r3', 'r4']);
  expect(log.since(cursor).entries.map((entry) => entry.request.id)).toEqual(['r2', 'r3', 'r4']);
  expect(log.sawNavigation).toBe(true);
});

test("wire headers find their hop, whether they come before the hop's event or after", () => {
  const [log, headers] = [new RequestLog(), new WireHeaders()];
  const first = add(log, 'a');
  headers.offer('a', { sent: { hop: '1' } }, first);
  headers.offer('a', { sent: { hop: '2' } }, first);
  const second = add(log, 'a');
  headers.claim(second);
  expect([first.wire.sent, second.wire.sent]).toEqual([{ hop: '1' }, { hop: '2' }]);
});

test('a stream keeps its latest frames, and gives their room back when released', () => {
  const allowance = createFrameAllowance();
  const buffer = new FrameBuffer(allowance);
  for (let atMs = 0; atMs < 1200; atMs++)
    buffer.add({ direction: 'sent', type: 'text', data: 'x', sizeBytes: 1, atMs });
  expect([buffer.dropped, buffer.frames[0].atMs]).toEqual([200, 200]);
  buffer.release();
  expect(allowance).toEqual(createFrameAllowance());
});

test('a reader with a copy is sent what is new or changed, and everything once some were removed', () => {
  const log = new RequestLog();
  const ids = (known?: ListVersion) => log.changes(known).entries.map((entry) => entry.request.id);
  const entries = ['a', 'b', 'c'].map((name) => add(log, name));
  const { version } = log.changes();
  expect(ids(version)).toEqual([]);
  log.latestHop('a');
  log.abandon([entries[2]]);
  add(log, 'd', 'second');
  expect(ids(version)).toEqual(['r1', 'r3', 'r4']);
  const later = log.changes().version;
  log.startDocument('second');
  expect(ids(later)).toEqual(['r4']);
});
