import { sumOf } from '../../base/collections.ts';
import { bytes, duration, plural } from '../../base/units.ts';
import type { CodeLocation } from '../../report/location.ts';
import { firstByteMs, type SegmentOf } from './critical-path.ts';
import { nameCode } from './naming.ts';
import { lengthOf, type Recording, type TimedRequest } from './recording.ts';
import { triggerOf } from './triggers.ts';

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

/** What any file costs on this connection, however small: the emulated latency, or the time it took to connect. */
export function roundTripMs({ latencyMs = 0, document }: Recording): number {
  return Math.max(latencyMs, document?.phases?.connect ?? 0);
}

export function waitedMs(recording: Recording, segments: SegmentOf<'request'>[]): number {
  return sumOf(segments, (segment) => Math.min(lengthOf(segment), networkMs(recording, segment.request)));
}

export function redirectMs({ hops }: TimedRequest): number {
  return sumOf(hops, ({ durationMs = 0, phases }) => durationMs - (phases?.queue ?? 0));
}

/** Slower than a 3G connection, a download is a server that sends its answer as it works it out. */
const SLOWEST_LINK_BYTES_PER_MS = 40;

export function isStreamed({ transferBytes, phases }: TimedRequest): boolean {
  return transferBytes !== undefined && transferBytes < (phases?.download ?? 0) * SLOWEST_LINK_BYTES_PER_MS;
}

/** Divides the wait for a document's first byte between the server and a service worker. */
export function documentWaits(document: TimedRequest): { serverMs: number; workerMs: number } {
  const { worker, phases: { dns = 0, connect = 0, tls = 0, wait = 0 } = {} } = document;
  if (!worker) return { serverMs: wait, workerMs: 0 };
  const serverMs = worker.answered ? (worker.fetchWaitMs ?? 0) : wait;
  const totalMs = firstByteMs(document) - document.startMs - redirectMs(document) - dns - connect - tls;
  return { serverMs, workerMs: Math.max(0, totalMs - serverMs) };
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
    [
      download,
      isStreamed(request)
        ? 'waiting for the server to send the rest'
        : `downloading${request.transferBytes ? ` ${bytes(request.transferBytes)}` : ''}`,
    ],
  ];
  const large = parts
    .filter(([ms]) => ms >= lengthOf(request) / 5)
    .map(([ms, what]) => `${duration(ms)} ${what}`);
  return `It took ${duration(lengthOf(request))}${large.length > 0 ? `: ${large.join(', ')}` : ''}.`;
}

export interface Answer {
  inView: boolean;
  likely?: boolean;
}

/** The responses that the page showed something in answer to. A beacon or a prefetch changes nothing. */
export function answersOf(recording: Recording): Map<TimedRequest, Answer> {
  const answers = new Map<TimedRequest, Answer>();
  for (const { atMs, inView } of recording.page.contentChanges) {
    const trigger = triggerOf(recording, atMs);
    if (trigger?.kind === 'request' && !answers.get(trigger.request)?.inView)
      answers.set(trigger.request, { inView, likely: trigger.likely });
  }
  return answers;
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
