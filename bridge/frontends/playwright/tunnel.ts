import type { CDPSession } from '@playwright/test';
import type { Connection, ConnectionTransport } from 'puppeteer-core';

/** A heap snapshot is one command that can take minutes; the test's own time limit ends the wait. */
const NO_COMMAND_TIMEOUT = 0;

/**
 * The deep link, carried inside Playwright's own connection, so that the browser needs no debugging port.
 * A session that is not "flat" wraps every message, which lets PEN open sessions that Playwright never sees.
 */
export async function openTunnel(browser: CDPSession): Promise<Connection> {
  const [{ Connection }, { targetInfo }] = await Promise.all([
    import('puppeteer-core/internal/cdp/Connection.js'),
    browser.send('Target.getTargetInfo'),
  ]);
  const { sessionId } = await browser.send('Target.attachToTarget', {
    targetId: targetInfo.targetId,
    flatten: false,
  });
  const transport: ConnectionTransport = {
    send(message) {
      browser.send('Target.sendMessageToTarget', { sessionId, message }).catch(() => transport.onclose?.());
    },
    close() {},
  };
  browser.on('Target.receivedMessageFromTarget', ({ message }) => transport.onmessage?.(message));
  // The internal and the public declarations of this class are separate, but it is one class.
  return new Connection('', transport, 0, NO_COMMAND_TIMEOUT) as never;
}
