import { createParser } from 'eventsource-parser';
import { fromBase64 } from '../../../shared/base/base64.ts';
import type { TabSession } from '../../worker/tab.ts';

/** A stream that never ends a line is no longer followed once this much is waiting. */
const MAX_EVENT_CHARS = 10_000_000;

export interface ServerEvent {
  requestId: string;
  timestamp: number;
  eventName: string;
  data: string;
}

/**
 * Chrome parses events only for an EventSource. For `fetch` and XHR, it is asked for the bytes as they arrive.
 * https://chromedevtools.github.io/devtools-protocol/tot/Network/#method-streamResourceContent
 */
export function followFetchedEvents(session: TabSession, onEvent: (event: ServerEvent) => void): void {
  const readers = new Map<string, (base64: string, timestamp: number) => void>();

  session.on('Network.responseReceived', ({ requestId, type, response, timestamp }) => {
    if (response.mimeType !== 'text/event-stream' || type === 'EventSource') return;
    const decoder = new TextDecoder();
    let arrivedAt = timestamp;
    const parser = createParser({
      maxBufferSize: MAX_EVENT_CHARS,
      onEvent: ({ event = '', data }) => onEvent({ requestId, timestamp: arrivedAt, eventName: event, data }),
    });
    const feed = (base64: string, at: number): void => {
      arrivedAt = at;
      parser.feed(decoder.decode(fromBase64(base64), { stream: true }));
    };
    const stop = (): void => void readers.delete(requestId);
    // What came before the command is in its answer, and goes first. It fails if the stream has ended by then.
    let reading = session
      .send('Network.streamResourceContent', { requestId })
      .then(({ bufferedData }) => feed(bufferedData, timestamp));
    reading.catch(stop);
    readers.set(requestId, (base64, at) => {
      reading = reading.then(() => feed(base64, at));
      reading.catch(stop);
    });
  });
  session.on('Network.dataReceived', ({ requestId, data, timestamp }) => {
    if (data) readers.get(requestId)?.(data, timestamp);
  });
  for (const end of ['Network.loadingFinished', 'Network.loadingFailed'] as const)
    session.on(end, ({ requestId }) => readers.delete(requestId));
}
