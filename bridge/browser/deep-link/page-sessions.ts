import type { CDPSession, Connection } from 'puppeteer-core';
import { BLANK_PAGE, isAllowed, parseWebUrl } from '../../../shared/model/access/policy.ts';
import type { CdpSession } from '../../../shared/protocol/cdp.ts';
import type { PageInfo } from '../../../shared/protocol/extension-api.ts';

/** Attaches to one target and to nothing else. */
export async function openRawSession(connection: Connection, targetId: string): Promise<CDPSession> {
  const { targetInfo } = await connection.send('Target.getTargetInfo', { targetId });
  return connection.createSession(targetInfo);
}

/** Puppeteer types a session with its own copy of the protocol, and names neither its wildcard event nor plain strings. */
export interface UntypedSession {
  id(): string;
  send(method: string, params: unknown, options: { timeout: number }): Promise<never>;
  on(event: '*', listener: (method: unknown, params: unknown) => void): void;
  on(event: 'sessionattached', listener: (child: CDPSession) => void): void;
  on(event: string, listener: (params: never) => void): void;
  off(event: string, listener: (params: never) => void): void;
}

export const untyped = (raw: CDPSession): UntypedSession => raw as unknown as UntypedSession;

function toCdpSession(raw: CDPSession): CdpSession {
  const session = untyped(raw);
  return {
    // No time limit: a large heap snapshot takes minutes, and the call's signal ends the wait.
    send: (method, ...params) => session.send(method, params[0], { timeout: 0 }),
    on(event, listener) {
      session.on(event, listener);
      return () => session.off(event, listener);
    },
  };
}

interface PageSession {
  raw: CDPSession;
  session: CdpSession;
}

/** One lasting session for each page: object IDs and running samplers belong to the session that made them. */
export class PageSessions {
  readonly #sessions = new Map<string, Promise<PageSession>>();
  /** Of the pages that the extension has approved. */
  readonly #origins = new Set<string>();

  /** `isUsers`: the browser is the user's own, where not every site is open to PEN. */
  async get(connection: Connection, { targetId, url }: PageInfo, isUsers: boolean): Promise<CdpSession> {
    this.#origins.add(parseWebUrl(url)?.origin ?? BLANK_PAGE);
    const known = this.#sessions.get(targetId);
    const current = (async (): Promise<PageSession> => {
      const previous = await known?.catch(() => undefined);
      if (previous && !previous.raw.detached) return previous;
      const raw = await openRawSession(connection, targetId);
      if (isUsers) this.#detachOnLeaving(raw);
      return { raw, session: toCdpSession(raw) };
    })();
    this.#sessions.set(targetId, current);
    return (await current).session;
  }

  /** The session outlasts the call, so it must not follow the tab to a site that nobody approved. */
  #detachOnLeaving(raw: CDPSession): void {
    raw.on('Page.frameNavigated', ({ frame: { parentId, url, unreachableUrl = url } }) => {
      const policy = { launched: false, allowedOrigins: [...this.#origins] };
      if (!parentId && url !== BLANK_PAGE && !isAllowed(unreachableUrl, policy)) raw.detach().catch(() => {});
    });
    // Not waited for: a busy page answers late, and commands keep their order.
    raw.send('Page.enable').catch(() => {});
  }
}
