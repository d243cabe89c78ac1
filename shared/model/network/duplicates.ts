import { groupBy } from '../../base/collections.ts';
import { isFailure, type NetworkRequest } from './request.ts';

export interface Duplicate<Request> {
  /** In the order they started. */
  requests: Request[];
  /** What the repeats cost on the wire. */
  wastedBytes: number;
}

/** Repeats of these are how they work. */
const REPEATED_BY_DESIGN = new Set(['preflight', 'websocket', 'eventsource', 'media', 'ping']);

/** The same request answered by the network more than once. Most wasteful first. */
export function findDuplicates<Request extends NetworkRequest>(requests: Request[]): Duplicate<Request>[] {
  const answered = requests.filter(
    (request) =>
      request.state === 'finished' &&
      !isFailure(request) &&
      (!request.cache || request.cache === 'revalidated') &&
      !request.redirectUrl &&
      !REPEATED_BY_DESIGN.has(request.resourceType),
  );
  return [...groupBy(answered, ({ method, url, variant = '' }) => `${method} ${variant} ${url}`).values()]
    .filter((group) => group.length > 1)
    .map((group) => ({
      requests: group,
      wastedBytes: group.slice(1).reduce((sum, request) => sum + (request.transferBytes ?? 0), 0),
    }))
    .sort((a, b) => b.wastedBytes - a.wastedBytes);
}
