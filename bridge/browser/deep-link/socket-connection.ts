import type { CDPSession, Connection, ConnectionTransport } from 'puppeteer-core';
import { abortable } from '../../../shared/base/waiting.ts';

/** A handshake that takes longer than this is waiting for the user. */
export const PROMPT_AFTER_MS = 700;

/** The browser answered the handshake with 403, as it does when the user presses Cancel. */
export class ConnectionRefusedByUser extends Error {}

/**
 * Opens a browser's WebSocket. While the browser shows its Allow prompt the handshake simply waits.
 * This is puppeteer's low-level Connection: `puppeteer.connect` would attach to every tab.
 */
export async function openSocketConnection(url: string, signal: AbortSignal): Promise<Connection> {
  const [{ Connection }, { WebSocket }] = await Promise.all([import('puppeteer-core'), import('ws')]);
  signal.throwIfAborted();
  const socket = new WebSocket(url, { followRedirects: false, perMessageDeflate: false, maxPayload: 0 });
  const opened = new Promise<void>((resolve, reject) => {
    socket.on('open', resolve);
    socket.on('error', reject);
    socket.on('unexpected-response', (_request, { statusCode }) =>
      reject(statusCode === 403 ? new ConnectionRefusedByUser() : new Error(`HTTP ${statusCode}`)),
    );
  });
  try {
    await abortable(opened, signal);
  } catch (error) {
    socket.terminate();
    throw error;
  }
  const transport: ConnectionTransport = {
    send: (message) => socket.send(message),
    close: () => socket.terminate(),
  };
  socket.on('message', (data) => transport.onmessage?.(data.toString()));
  socket.on('close', () => transport.onclose?.());
  return new Connection(url, transport);
}

export async function onDisconnected(source: Connection | CDPSession, listener: () => void): Promise<void> {
  const { CDPSessionEvent } = await import('puppeteer-core');
  // Marked internal, and so missing from the published types.
  source.once(Reflect.get(CDPSessionEvent, 'Disconnected'), listener);
}
