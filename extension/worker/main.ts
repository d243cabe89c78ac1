import browser from 'webextension-polyfill';
import type { Chunk } from '../../shared/protocol/wire.ts';
import { showBadge } from './badge.ts';
import { serveClient } from './connection.ts';
import { enforce } from './enforcement.ts';
import { HostPort } from './host-port.ts';
import { detachWhenIdle } from './idle.ts';
import { followPopups } from './popups.ts';
import { Services } from './services.ts';

// Chrome wakes a worker only for listeners that it added before its first await.
// https://developer.chrome.com/docs/extensions/develop/concepts/service-workers/events
const services = new Services();
const host = new HostPort(services);
enforce(services);
detachWhenIdle(services);
followPopups(services);
showBadge(services);
void host.connect();

// Only the extension's own pages can open this port: it has no content script and is not externally connectable.
browser.runtime.onConnect.addListener((port) => {
  const connection = serveClient(services, 'user', (chunk) => port.postMessage(chunk));
  port.onMessage.addListener(
    (chunk) => void services.switches.loaded.then(() => connection.receive(chunk as Chunk)),
  );
  port.onDisconnect.addListener(connection.close);
  // The user may have just run `pen init`.
  void host.connect();
});
