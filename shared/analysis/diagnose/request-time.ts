import { sumOf } from '../../base/collections.ts';
import { bytes, duration, plural } from '../../base/units.ts';
import type { CodeLocation } from '../../report/location.ts';
import { REACTION_MS, type SegmentOf, triggerOf } from './critical-path.ts';
import { nameCode } from './naming.ts';
import { lengthOf, type Recording, type TimedRequest } from './recording.ts';

/** What a browser opens to one host over HTTP/1.1. */
const CONNECTIONS_PER_HOST = 6;

const hostOf = (request: TimedRequest): string => request.url.split('/')[2];

export function requestsAhead({ requests }: Recording, request: TimedRequest): number {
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

/** `It took 612ms: 600ms waiting for the server.` Names the phases that took a good part of it. */
export function describeTime(recording: Recording, request: TimedRequest): string {
  if (request.state === 'pending') return `It was still loading after ${duration(lengthOf(request))}.`;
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
  return `It took ${duration(lengthOf(request))}${large.length > 0 ? `: ${large.join(', ')}` : ''}.`;
}

/** What the page showed in answer to it, if anything: a beacon or a prefetch changes nothing. */
export function changeAfter(recording: Recording, request: TimedRequest): { inView: boolean } | undefined {
  const change = recording.page.contentChanges.find(({ atMs }) => atMs >= request.endMs - 10);
  const trigger = change && triggerOf(recording, change.atMs);
  return trigger?.kind === 'request' && trigger.request.endMs - request.endMs < REACTION_MS / 3
    ? change
    : undefined;
}

/** The page's own frames behind a request, innermost first. The first is often a wrapper around `fetch`. */
export function callersOf({ initiator }: TimedRequest): CodeLocation[] {
  return initiator?.type === 'script' ? initiator.stack.filter(({ ignored, url }) => url && !ignored) : [];
}

export function nameCallers(recording: Recording, request: TimedRequest): string {
  return callersOf(request)
    .slice(0, 2)
    .map((frame) => nameCode(recording, frame))
    .join(' ← ');
}
