import browser from 'webextension-polyfill';
import { NATIVE_HOST_NAME } from '../../shared/base/identity.ts';
import { SendWindow } from '../../shared/protocol/send-window.ts';
import {
  type Chunk,
  type ExtensionToHost,
  HELLO_EVERY_MS,
  type HostToExtension,
  THIS_RELEASE,
} from '../../shared/protocol/wire.ts';
import { type Connection, serveClient } from './connection.ts';
import type { Services } from './services.ts';

const ALARM = 'reconnect';
/**
 * Nothing outside can wake a stopped worker, so an alarm does. Chrome allows such short ones to unpacked extensions only.
 * https://developer.chrome.com/docs/extensions/reference/api/alarms#method-create
 */
const ALARM_MINUTES = { connected: 0.05, missing: 0.5 };
const RETRY_MS = [100, 500, 2000, 5000];

/**
 * The port to the native host, and the agents behind it. While it is open, Chrome keeps the worker alive.
 * https://developer.chrome.com/docs/extensions/develop/concepts/service-workers/lifecycle
 */
export class HostPort {
  readonly #clients = new Map<number, { connection: Connection; window: SendWindow }>();
  #port?: chrome.runtime.Port;
  #failures = 0;
  #helloTimer?: ReturnType<typeof setInterval>;

  constructor(private readonly services: Services) {
    browser.alarms.onAlarm.addListener(() => void this.connect());
    browser.runtime.onStartup.addListener(() => void this.connect());
  }

  async connect(): Promise<void> {
    await this.services.switches.loaded;
    if (this.#port) return;
    // The polyfill's port does not tell why it closed.
    const port = chrome.runtime.connectNative(NATIVE_HOST_NAME);
    this.#port = port;
    port.onMessage.addListener((message: HostToExtension) => this.#receive(message));
    port.onDisconnect.addListener(() => this.#lost(chrome.runtime.lastError?.message));
    const sayHello = (): void => this.#post({ type: 'hello', ...THIS_RELEASE });
    this.#helloTimer = setInterval(sayHello, HELLO_EVERY_MS);
    sayHello();
  }

  #post(message: ExtensionToHost): void {
    try {
      this.#port?.postMessage(message);
    } catch {
      // The host has gone; onDisconnect follows.
    }
  }

  #receive(message: HostToExtension): void {
    if (message.type === 'hello') this.#greeted(message);
    else if (message.type === 'open') this.#open(message.client);
    else if (message.type === 'chunk') this.#deliver(message.client, message);
    else if (message.type === 'taken') this.#clients.get(message.client)?.window.taken(message.chars);
    else this.#close(message.client);
  }

  #open(client: number): void {
    const window = new SendWindow((chunk) => this.#post({ type: 'chunk', client, ...chunk }));
    const connection = serveClient(this.services, 'agent', (chunk) => window.send(chunk));
    this.#clients.set(client, { window, connection });
  }

  #deliver(client: number, chunk: Chunk): void {
    try {
      this.#clients.get(client)?.connection.receive(chunk);
    } catch {
      this.#post({ type: 'drop', client });
      this.#close(client);
    }
  }

  #greeted(host: Extract<HostToExtension, { type: 'hello' }>): void {
    clearInterval(this.#helloTimer);
    this.#failures = 0;
    this.services.access.launched = host.launched;
    const detail = `The bridge is ${host.version} and the extension ${THIS_RELEASE.version}.`;
    this.services.setBridge(
      host.protocol === THIS_RELEASE.protocol ? { state: 'connected' } : { state: 'mismatch', detail },
    );
    void browser.alarms.create(ALARM, { periodInMinutes: ALARM_MINUTES.connected });
  }

  #close(client: number): void {
    this.#clients.get(client)?.connection.close();
    this.#clients.delete(client);
  }

  #lost(detail: string | undefined): void {
    clearInterval(this.#helloTimer);
    this.#port = undefined;
    for (const client of [...this.#clients.keys()]) this.#close(client);
    this.services.setBridge({ state: 'missing', detail });
    const retryMs = RETRY_MS.at(this.#failures++);
    if (retryMs !== undefined) setTimeout(() => void this.connect(), retryMs);
    void browser.alarms.create(ALARM, { periodInMinutes: ALARM_MINUTES.missing });
  }
}
