import { bytes, duration, plural } from '../format/units.ts';
import { REACTION_MS, type SegmentOf, triggerOf } from './critical-path.ts';
import { lengthOf, type Recording, sumOf, type TimedRequest } from './recording.ts';

/** What a browser opens to one host over HTTP/1.1. */
const CONNECTIONS_PER_HOST = 6;

const hostOf = (request: TimedRequest): string => request.url.split('/')[2];

function requestsAhead({ requests }: Recording, request: TimedRequest): number {
  const sentMs = request.startMs + (request.phases?.queue ?? 0);
  const ahead = requests.filter(
    (other) =>
      other !== request &&
      hostOf(other) === hostOf(request) &&
      other.startMs < sentMs &&
      other.endMs > request.startMs,
  );
  return ahead.length >= CONNECTIONS_PER_HOST ? ahead.length : 0;
}

/** A request's length without the queueing that nothing in the page explains, which is the machine being busy. */
export function networkMs(recording: Recording, request: TimedRequest): number {
  const queueMs = request.phases?.queue ?? 0;
  return Math.max(
    0,
    lengthOf(request) - (queueMs > 0 && requestsAhead(recording, request) === 0 ? queueMs : 0),
  );
}

export function waitedMs(recording: Recording, segments: SegmentOf<'request'>[]): number {
  return sumOf(segments, (segment) => Math.min(lengthOf(segment), networkMs(recording, segment.request)));
}

export function redirectMs({ hops }: TimedRequest): number {
  return sumOf(hops, ({ durationMs = 0, phases }) => durationMs - (phases?.queue ?? 0));
}

/** `612ms: 600ms waiting for the server`. Names the phases that took a good part of it. */
export function explainTime(recording: Recording, request: TimedRequest): string {
  if (request.state === 'pending') return `still loading after ${duration(lengthOf(request))}`;
  const { queue = 0, dns = 0, connect = 0, tls = 0, wait = 0, download = 0 } = request.phases ?? {};
  const ahead = requestsAhead(recording, request);
  const parts: [number, string][] = [
    [redirectMs(request), `in ${plural(request.hops.length, 'redirect')}`],
    [queue, ahead > 0 ? `queued behind ${plural(ahead, 'request')}` : 'queued'],
    [dns + connect + tls, 'connecting'],
    [wait, 'waiting for the server'],
    [download, `downloading ${bytes(request.transferBytes ?? 0)}`],
  ];
  const large = parts
    .filter(([ms]) => ms >= lengthOf(request) / 5)
    .map(([ms, what]) => `${duration(ms)} ${what}`);
  return duration(lengthOf(request)) + (large.length > 0 ? `: ${large.join(', ')}` : '');
}

/** Whether the page showed something new in answer to it, which a beacon or a prefetch does not. */
export function changedThePage(recording: Recording, request: TimedRequest): boolean {
  const changedMs = recording.page.contentChangesMs.find((atMs) => atMs >= request.endMs - 10);
  if (changedMs === undefined) return false;
  const trigger = triggerOf(recording, changedMs);
  return trigger?.kind === 'request' && trigger.request.endMs - request.endMs < REACTION_MS / 3;
}
