import { within } from '../../../shared/base/waiting.ts';
import type { NetworkRequest } from '../../../shared/model/network/request.ts';
import type { RequestList } from '../../../shared/model/network/request-list.ts';
import { fromResourceEntry, type ResourceEntry } from '../../../shared/model/network/resource-timing.ts';
import type { Tab } from '../../worker/tab.ts';
import { NETWORK } from './state.ts';

/**
 * The size of Chrome's resource timing buffer, unless the page raises it.
 * https://w3c.github.io/resource-timing/
 */
const DEFAULT_BUFFER_SIZE = 250;
/** A busy page or an open dialog must not hold up the list. */
const PAGE_TIMEOUT_MS = 1500;
/** The page's clock and the recorder's may differ by about this much. */
const CLOCK_SLACK_MS = 250;

function readResourceTiming(until: number): { timeOrigin: number; total: number; entries: ResourceEntry[] } {
  const resources = performance.getEntriesByType('resource');
  const entries = [...performance.getEntriesByType('navigation'), ...resources]
    .filter((entry) => performance.timeOrigin + entry.startTime < until)
    .map((entry) => entry.toJSON());
  return { timeOrigin: performance.timeOrigin, total: resources.length, entries };
}

/** `Network.enable` does not replay earlier requests, so the page's own record stands in for them. */
export async function requestsBeforeAttach(
  tab: Tab,
): Promise<Pick<RequestList, 'beforeAttach'> & { requests: NetworkRequest[] }> {
  const { log } = tab.state.get(NETWORK);
  if (log.sawNavigation || log.cleared || !/^(https?|file):/.test(tab.url)) return { requests: [] };
  const until = log.documentSeenAt + CLOCK_SLACK_MS;
  const read = tab.inPage(readResourceTiming, until).catch(() => undefined);
  const timing = await within(PAGE_TIMEOUT_MS, read, () => undefined);
  if (!timing) return { requests: [], beforeAttach: 'unreadable' };
  const recorded = log
    .current()
    .map((entry) => entry.request)
    .filter((request) => request.startedAt < until + CLOCK_SLACK_MS);
  const isRecorded = (request: NetworkRequest): boolean =>
    recorded.some(
      ({ url, startedAt }) => url === request.url && Math.abs(startedAt - request.startedAt) < 50,
    );
  const requests = timing.entries
    .map((entry, index) => fromResourceEntry(entry, `e${index + 1}`, timing.timeOrigin))
    .filter((request) => !isRecorded(request))
    .sort((a, b) => a.startedAt - b.startedAt);
  return { requests, beforeAttach: timing.total === DEFAULT_BUFFER_SIZE ? 'buffer full' : 'complete' };
}
