import type { Protocol } from 'devtools-protocol';
import { toInitiator } from '../../../shared/model/network/from-cdp.ts';
import { base64Bytes, type StreamFrame, tenths, textBytes } from '../../../shared/model/network/request.ts';
import type { Tab, TabSession } from '../../worker/tab.ts';
import { followFetchedEvents, type ServerEvent } from './fetched-events.ts';
import { FrameBuffer } from './frame-buffer.ts';
import { endEntry } from './http-events.ts';
import { NETWORK } from './state.ts';

const TEXT_OPCODE = 1;

function contentOf({
  opcode,
  payloadData,
}: Protocol.Network.WebSocketFrame): Omit<StreamFrame, 'atMs' | 'direction'> {
  return opcode === TEXT_OPCODE
    ? { type: 'text', data: payloadData, sizeBytes: textBytes(payloadData) }
    : { type: 'binary', data: payloadData, sizeBytes: base64Bytes(payloadData) };
}

/** WebSockets, and the messages of event streams. */
export function listenToStreams(tab: Tab, session: TabSession): void {
  const { log, frameAllowance } = tab.state.get(NETWORK);

  const addFrame = (
    event: { requestId: string; timestamp: number },
    frame: Omit<StreamFrame, 'atMs'>,
  ): void => {
    const entry = log.latestHop(event.requestId);
    if (!entry) return;
    entry.frames ??= new FrameBuffer(frameAllowance);
    entry.frames.add({ ...frame, atMs: tenths((event.timestamp - entry.startS) * 1000) });
    if (entry.request.resourceType === 'websocket') {
      entry.request.transferBytes = (entry.request.transferBytes ?? 0) + frame.sizeBytes;
    }
  };

  session.on('Network.webSocketCreated', ({ requestId, url, initiator }) => {
    const context = session.kind === 'page' ? undefined : session.kind;
    log.add(
      { url, method: 'GET', resourceType: 'websocket', state: 'pending', startedAt: Date.now(), context },
      // This event has no timestamp; the handshake's is taken, if it gets that far.
      { requestId, loaderId: '', session, startS: 0, initiator: initiator && toInitiator(initiator) },
    );
  });
  session.on('Network.webSocketWillSendHandshakeRequest', ({ requestId, timestamp, wallTime, request }) => {
    const entry = log.latestHop(requestId);
    if (!entry) return;
    entry.startS = timestamp;
    entry.request.startedAt = tenths(wallTime * 1000);
    entry.sent = request;
  });
  session.on('Network.webSocketHandshakeResponseReceived', ({ requestId, response }) => {
    const entry = log.latestHop(requestId);
    if (!entry) return;
    entry.request.status = response.status;
    entry.request.state = 'open';
    entry.response = { headers: response.headers, statusText: response.statusText };
  });
  session.on('Network.webSocketFrameError', ({ requestId, errorMessage }) => {
    const request = log.latestHop(requestId)?.request;
    if (!request) return;
    request.state = 'failed';
    request.error = /ERR_\w+/.exec(errorMessage)?.[0] ?? (errorMessage || 'failed');
  });
  session.on('Network.webSocketClosed', ({ requestId, timestamp }) => {
    const entry = log.latestHop(requestId);
    if (!entry) return;
    if (entry.request.state === 'pending') entry.request.state = 'canceled';
    if (entry.startS)
      endEntry(entry, entry.request.state === 'open' ? 'finished' : entry.request.state, timestamp);
  });
  session.on('Network.webSocketFrameSent', (event) => {
    addFrame(event, { direction: 'sent', ...contentOf(event.response) });
  });
  session.on('Network.webSocketFrameReceived', (event) => {
    addFrame(event, { direction: 'received', ...contentOf(event.response) });
  });
  const addEvent = (event: ServerEvent): void => {
    const { eventName, data } = event;
    addFrame(event, {
      direction: 'received',
      type: eventName || 'message',
      data,
      sizeBytes: textBytes(data),
    });
  };
  session.on('Network.eventSourceMessageReceived', addEvent);
  followFetchedEvents(session, addEvent);
}
