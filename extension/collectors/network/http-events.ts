import type { Protocol } from 'devtools-protocol';
import {
  applyResponse,
  failureOf,
  fromRequestEvent,
  toInitiator,
} from '../../../shared/model/network/from-cdp.ts';
import { graphqlOperation } from '../../../shared/model/network/graphql.ts';
import { type RequestState, tenths } from '../../../shared/model/network/request.ts';
import type { Tab, TabSession } from '../../worker/tab.ts';
import type { Entry } from './request-log.ts';
import { NETWORK } from './state.ts';

/** `data:` and `blob:` URLs and other extensions' files never touch the network. */
const NETWORK_URL = /^(https?|file):/;
const MAX_GRAPHQL_URLS = 100;

export function endEntry(entry: Entry, state: RequestState, endS: number): void {
  entry.request.state = state;
  entry.request.durationMs = tenths(Math.max(0, endS - entry.startS) * 1000);
}

function receive(entry: Entry, response: Protocol.Network.Response): void {
  applyResponse(entry.request, response);
  const { headers, statusText, remoteIPAddress, remotePort } = response;
  // A hit in the memory cache repeats the timing of the request that filled it.
  const timing = entry.request.cache === 'memory' ? undefined : response.timing;
  entry.response = { headers, statusText, timing, remoteIPAddress, remotePort };
}

/** Chrome reports a response that has no body to read as aborted. */
function hasNoBody({ request }: Entry): boolean {
  return (
    request.status !== undefined && (request.method === 'HEAD' || [204, 205, 304].includes(request.status))
  );
}

export function listenToHttp(tab: Tab, session: TabSession): void {
  const { log, wireHeaders } = tab.state.get(NETWORK);

  /** A frame's document and a worker's script start in the parent's session and finish in their own. */
  const update = <Event extends { requestId: string }>(apply: (entry: Entry, event: Event) => void) => {
    return (event: Event): void => {
      const entry = log.latestHop(event.requestId);
      if (!entry) return;
      if (
        session.kind === 'worker' &&
        entry.session.kind !== 'worker' &&
        entry.request.resourceType === 'script'
      )
        entry.request.startsWorker = true;
      entry.session = session;
      apply(entry, event);
    };
  };

  /** A long body does not come with the event, and is asked for only where GraphQL is likely. */
  const graphqlUrls = new Set<string>();
  const readLongOperation = async ({ request, requestId }: Entry): Promise<void> => {
    if (!/graph|gql|query/i.test(request.url) && !graphqlUrls.has(request.url)) return;
    const { postData, base64Encoded } = await session.send('Network.getRequestPostData', { requestId });
    const entry = log.latestHop(requestId);
    if (entry && !base64Encoded) entry.request.operation ??= graphqlOperation(request.url, postData);
  };

  session.on('Network.requestWillBeSent', (event) => {
    const known = log.latestHop(event.requestId);
    // A shared worker that starts again asks for its script under the same ID.
    const startsAgain =
      known?.request.startsWorker && event.timestamp > known.startS && known.request.state !== 'pending';
    if (!NETWORK_URL.test(event.request.url) || (known && !event.redirectResponse && !startsAgain)) return;
    const previousHop = event.redirectResponse && known;
    if (previousHop && event.redirectResponse) {
      receive(previousHop, event.redirectResponse);
      endEntry(previousHop, 'finished', event.timestamp);
      previousHop.request.redirectUrl = event.request.url;
    }
    const request = fromRequestEvent(event);
    if (session.kind !== 'page') request.context = session.kind;
    else if (event.frameId && event.frameId !== tab.mainFrameId) request.context = 'iframe';
    const { headers, postData, hasPostData } = event.request;
    if (request.operation && hasPostData && graphqlUrls.size < MAX_GRAPHQL_URLS) graphqlUrls.add(request.url);
    const entry = log.add(request, {
      requestId: event.requestId,
      loaderId: event.loaderId,
      session,
      startS: event.timestamp,
      initiator: toInitiator(event.initiator),
      previousHop,
      sent: { headers, postData, hasPostData },
    });
    wireHeaders.claim(entry);
    if (hasPostData && postData === undefined) readLongOperation(entry).catch(() => {});
  });
  session.on('Network.requestWillBeSentExtraInfo', ({ requestId, headers }) => {
    wireHeaders.offer(requestId, { sent: headers }, log.latestHop(requestId));
  });
  session.on('Network.responseReceivedExtraInfo', ({ requestId, headers, statusCode }) => {
    wireHeaders.offer(requestId, { received: headers, status: statusCode }, log.latestHop(requestId));
  });
  session.on(
    'Network.requestServedFromCache',
    update(({ request }) => {
      request.cache = 'memory';
    }),
  );
  session.on(
    'Network.resourceChangedPriority',
    update(({ request }, { newPriority }) => {
      request.priority = newPriority;
    }),
  );
  session.on(
    'Network.responseReceived',
    update((entry, { response, type }) => {
      receive(entry, response);
      if (type !== 'Other') entry.request.resourceType = type.toLowerCase();
      if (response.mimeType === 'text/event-stream') entry.request.state = 'open';
    }),
  );
  session.on(
    'Network.dataReceived',
    update(({ request }, { dataLength, encodedDataLength }) => {
      request.contentBytes = (request.contentBytes ?? 0) + dataLength;
      if (request.state === 'finished') return;
      request.transferBytes = (request.transferBytes ?? 0) + Math.max(0, encodedDataLength);
    }),
  );
  session.on(
    'Network.loadingFinished',
    update((entry, { timestamp, encodedDataLength }) => {
      endEntry(entry, 'finished', timestamp);
      if (encodedDataLength > 0) entry.request.transferBytes = encodedDataLength;
    }),
  );
  session.on(
    'Network.loadingFailed',
    update((entry, event) => {
      if (!event.canceled || event.blockedReason) {
        entry.request.error = failureOf(event);
        endEntry(entry, 'failed', event.timestamp);
      } else endEntry(entry, hasNoBody(entry) ? 'finished' : 'canceled', event.timestamp);
    }),
  );
}
