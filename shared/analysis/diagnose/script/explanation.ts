import { sumOf } from '../../../base/collections.ts';
import { bytes, clip, duration } from '../../../base/units.ts';
import type { Share, Work } from '../../../model/cpu/work.ts';
import { codeOwnerOf, nameOwner } from '../../../model/owners/code-owner.ts';
import type { Cause } from '../cause.ts';
import { nameCode, nameOf, nameSome } from '../naming.ts';
import { isFetch, type Recording, type Span, type TimedRequest } from '../recording.ts';
import { triggerOf } from '../triggers.ts';

export interface Explanation extends Pick<Cause, 'location' | 'next' | 'subjects'> {
  /** The subject of the title's sentence. */
  who: string;
  /** Ends the title, where the time is spent somewhere else than in `who`. */
  where?: string;
  evidence: string[];
  fix: string;
}

/** The script to explain: its samples, and the tasks or stretches that it ran in. */
export interface Script {
  work: Work;
  spans: (Span & { compileMs?: number })[];
}

/** A response of this size takes a library tens of milliseconds to work through. */
const LARGE_DATA_BYTES = 250_000;
/** A minifier's names say nothing, and nor do a library's innermost helpers. */
export const isReadable = ({ location }: Share): boolean => /^(?!__).{3}/.test(location.functionName ?? '');

export const nameCallee = ({ location }: Share): string =>
  `${clip(location.functionName ?? '', 50)} (${nameOwner(codeOwnerOf(location))})`;

export function timeIn(recording: Recording, { functions, libraries, scriptMs }: Work): string[] {
  const ownMs = sumOf(functions, ({ ms }) => ms);
  const parts = [
    ...functions.map(({ location, ms }) => ({ name: nameCode(recording, location), ms })),
    ...(ownMs < scriptMs / 2 ? libraries : []).map(({ owner, ms }) => ({ name: nameOwner(owner), ms })),
  ];
  const most = parts.filter(({ ms }) => ms >= scriptMs / 10).sort((a, b) => b.ms - a.ms);
  return most.length > 0
    ? [`Time in: ${nameSome(most.map(({ name, ms }) => `${name} ${duration(ms)}`))}.`]
    : [];
}

/** The large response that the work began with. */
export function dataFor(recording: Recording, spans: Span[]): TimedRequest | undefined {
  return spans
    .map(({ startMs, endMs }) => triggerOf(recording, (startMs + endMs) / 2))
    .flatMap((trigger) => (trigger?.kind === 'request' ? trigger.request : []))
    .find((request) => isFetch(request) && (request.contentBytes ?? 0) >= LARGE_DATA_BYTES);
}

export const nameData = (recording: Recording, { url, contentBytes = 0 }: TimedRequest): string =>
  `${nameOf(recording, url)} (${bytes(contentBytes)})`;

export function afterData(recording: Recording, spans: Span[]): string[] {
  const data = dataFor(recording, spans);
  return data ? [`It follows the arrival of ${nameData(recording, data)}.`] : [];
}
