import type { CDPSession, Connection } from 'puppeteer-core';
import { abortable, within } from '../../../shared/base/waiting.ts';
import type { DeepLink, Page } from '../../../shared/tools/context.ts';
import type { Log } from '../../base/log.ts';
import type { Options } from '../../base/options.ts';
import type { ConnectedBrowser, OpenCall } from '../browser-client.ts';
import { findBrowserSocket } from './active-port.ts';
import { checkCdpUrl, resolveCdpUrl } from './cdp-url.ts';
import { openRawSession, PageSessions } from './page-sessions.ts';
import { onDisconnected, openSocketConnection, PROMPT_AFTER_MS } from './socket-connection.ts';
import {
  failedToAttach,
  failedToConnect,
  NOT_ENABLED,
  turnedOff,
  type Unavailable,
  unanswered,
} from './unavailable.ts';

/** Short enough to leave time for the extension-only form before an MCP client gives up. */
const CONSENT_WAIT_MS = 30_000;

type Attached<Session> = { session: Session } | ({ session?: undefined } & Unavailable);

export interface BridgeDeepLink extends DeepLink {
  /** A new puppeteer session on the page, for a library that drives it itself. The caller detaches it. */
  attachRaw(page: Page): Promise<Attached<CDPSession>>;
}

export interface DeepLinkHooks {
  signal: AbortSignal;
  progress(message: string): void;
}

export interface DeepLinks {
  forCall(call: Pick<OpenCall, 'browser'>, hooks: DeepLinkHooks): BridgeDeepLink;
  /** One line for pen_status. */
  describe(): string;
  close(): Promise<void>;
}

/** Throws at once if --cdp-url is not on loopback. Connects only when a call asks. */
export function createDeepLinks(
  options: Pick<Options, 'deep' | 'cdpUrl'>,
  log: Log,
  consentWaitMs = CONSENT_WAIT_MS,
): DeepLinks {
  const cdpUrl = options.cdpUrl === undefined ? undefined : checkCdpUrl(options.cdpUrl);
  const closing = new AbortController();
  const sockets = new Map<string, Promise<Connection>>();
  const sessions = new PageSessions();
  let last: { connection: Connection; source: string } | Unavailable | undefined;
  const closed = new WeakSet<Connection>();

  /** Every new connection prompts again, so calls share one, and an unanswered prompt stays good for the next call. */
  function socket(address: string): Promise<Connection> {
    const known = sockets.get(address);
    if (known) return known;
    const opening = (async () => {
      const url = cdpUrl ? await resolveCdpUrl(cdpUrl) : address;
      const connection = await openSocketConnection(url, closing.signal);
      await onDisconnected(connection, () => {
        closed.add(connection);
        sockets.delete(address);
      });
      log.info(`deep link open to ${new URL(url).host}`);
      return connection;
    })();
    sockets.set(address, opening);
    opening.catch(() => sockets.delete(address));
    return opening;
  }

  async function addressOf(browser: ConnectedBrowser): Promise<string | undefined> {
    return cdpUrl?.href ?? findBrowserSocket(browser.info.product, browser.userDataDir);
  }

  async function connect(browser: ConnectedBrowser, hooks: DeepLinkHooks): Promise<NonNullable<typeof last>> {
    if (browser.pipe)
      return { connection: browser.pipe, source: 'the pipe of the browser that PEN launched' };
    const address = await addressOf(browser);
    if (!address) return NOT_ENABLED;
    const source = cdpUrl ? `--cdp-url ${cdpUrl.host}` : 'remote debugging, which the user allowed';
    const outcome = abortable(
      socket(address).then(
        (connection) => ({ connection, source }),
        (error) => failedToConnect(error, cdpUrl),
      ),
      hooks.signal,
    );
    const quick = await within(PROMPT_AFTER_MS, outcome, () => undefined);
    if (quick) return quick;
    hooks.progress('Waiting for the user to press Allow in the browser\'s "Allow remote debugging?" prompt');
    return within(consentWaitMs, outcome, () => unanswered(consentWaitMs));
  }

  function forCall(call: Pick<OpenCall, 'browser'>, hooks: DeepLinkHooks): BridgeDeepLink {
    // Kept for the call, so that a composed tool does not prompt again after a refusal.
    let linking: ReturnType<typeof connect> | undefined;
    async function attachWith<Session>(
      open: (connection: Connection) => Promise<Session>,
    ): Promise<Attached<Session>> {
      if (!options.deep) return turnedOff((await call.browser()).info.launched);
      linking ??= call.browser().then((browser) => connect(browser, hooks));
      const link = await linking;
      last = link;
      if (!('connection' in link)) return link;
      hooks.signal.throwIfAborted();
      const attached = open(link.connection).then((session) => ({ session }), failedToAttach);
      return abortable(attached, hooks.signal);
    }
    return {
      attach: (page) =>
        attachWith(async (connection) =>
          sessions.get(connection, page.info, !(await call.browser()).info.launched),
        ),
      attachRaw: (page) => attachWith((connection) => openRawSession(connection, page.info.targetId)),
      async available() {
        if (!options.deep) return false;
        if (linking) return 'connection' in (await linking);
        const browser = await call.browser();
        return Boolean(browser.pipe ?? (await addressOf(browser)));
      },
    };
  }

  function describe(): string {
    if (!options.deep) return 'off (--no-deep)';
    if (last && !('connection' in last)) return `not open. ${last.why}`;
    if (last && !closed.has(last.connection)) return `open, through ${last.source}`;
    return cdpUrl ? `opens on first need, through --cdp-url ${cdpUrl.host}` : 'opens on first need';
  }

  async function close(): Promise<void> {
    closing.abort();
    await Promise.allSettled([...sockets.values()].map(async (opening) => (await opening).dispose()));
  }

  return { forCall, describe, close };
}
