import { toPenError } from '../../../shared/base/pen-error.ts';
import type { Documents } from '../../../shared/model/captures/documents.ts';
import type { Collectors, Remote } from '../../../shared/protocol/collectors.ts';
import { methodsOf } from '../../../shared/protocol/rpc.ts';
import type { BrowserCall, Page } from '../../../shared/tools/context.ts';

/** What the panel's page does for one call of the tools worker, which has no extension APIs. */
export interface CallPort extends Documents, Omit<BrowserCall, 'page'> {
  openPage(): Promise<Omit<Page, 'collect'>>;
  collect(name: string, request: unknown): Promise<unknown>;
  progress(message: string, fraction?: number): void;
  drive(): Promise<void>;
  /** Whether the deep link is open. With `mayAsk` it is opened first, if the user lets it. */
  hasDeepLink(mayAsk: boolean): Promise<boolean>;
}

/** Comlink keeps an error's name and message but not its class, which tools test for. */
function revive(error: unknown): never {
  throw error instanceof Error && error.name === 'PenError' ? toPenError(error) : error;
}

export function browserThrough(port: Remote<CallPort>): BrowserCall {
  const collect = methodsOf<Collectors>((name, [request]) => port.collect(name, request).catch(revive));
  let page: Promise<Page> | undefined;
  return {
    page: () => {
      page ??= port.openPage().then((opened) => ({ ...opened, collect }), revive);
      return page;
    },
    lock: (name) => port.lock(name).catch(revive),
    keepLock: () => void port.keepLock(),
    checkAccess: (url) => port.checkAccess(url).catch(revive),
  };
}
