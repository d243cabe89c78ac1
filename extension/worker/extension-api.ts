import browser from 'webextension-polyfill';
import { VERSION } from '../../shared/base/identity.ts';
import { messageOf, PenError, toPenError } from '../../shared/base/pen-error.ts';
import { clip } from '../../shared/base/units.ts';
import { abortable, sleep, within } from '../../shared/base/waiting.ts';
import type {
  BrowserInfo,
  ExtensionApi,
  Opened,
  Opening,
  PageChoice,
  PageInfo,
} from '../../shared/protocol/extension-api.ts';
import type { CallScope } from '../collectors/collector.ts';
import { collectors } from '../collectors/index.ts';
import type { Call } from './call.ts';
import type { Client } from './client.ts';
import { Pages } from './pages.ts';
import {
  agentsPaused,
  barDismissed,
  explainNavigation,
  tabClosed,
  tabCrashed,
  tabOutOfReach,
} from './refusals.ts';
import type { Services } from './services.ts';
import { attachToLeave } from './warning-page.ts';
import { watchPage } from './watchdog.ts';

type Awaitable<Api> = {
  [Name in keyof Api]: Api[Name] extends (...args: infer Args) => infer Result
    ? (...args: Args) => Result | Promise<Awaited<Result>>
    : never;
};

const STEERING = new Set(['navigate', 'runSteps']);
/** In a busy browser, the reason can come long after these. */
const SESSION_GONE = /Detached while handling command|Debugger is not attached/;

function productName(): string {
  const { brands = [] } = Reflect.get(navigator, 'userAgentData') ?? {};
  const named: { brand: string; version: string }[] = brands.filter(
    ({ brand }: { brand: string }) => !/not.*brand/i.test(brand),
  );
  const best = named.find(({ brand }) => brand !== 'Chromium') ?? named[0];
  return best ? `${best.brand} ${best.version}` : 'Chromium';
}

function findCollector(name: string): (scope: CallScope, request: unknown) => unknown {
  if (Object.hasOwn(collectors, name)) return Reflect.get(collectors, name);
  throw new PenError(
    `The extension cannot do "${name}".`,
    `It is version ${VERSION}, older than the server.`,
    'Run `pen init`, then reload the extension at chrome://extensions.',
  );
}

export function createExtensionApi(services: Services, client: Client): Awaitable<ExtensionApi> {
  const { access, calls, feed, switches, tabs } = services;
  const pages = new Pages(services, client);

  const checkNotPaused = (): void => {
    if (client.isAgent && switches.paused) throw switches.settings.paused ? agentsPaused() : barDismissed();
  };
  const checkAccess = (url: string): void => {
    if (client.isAgent) access.checkUrl(url);
  };
  const describe = (): BrowserInfo => ({
    product: productName(),
    extensionVersion: VERSION,
    launched: access.launched,
    paused: switches.paused,
    locks: calls.locks.list(),
  });

  const collect = async (call: Call, name: string, request: unknown): Promise<unknown> => {
    const { tab } = call;
    if (!tab) throw tabClosed();
    const collector = findCollector(name);
    // Navigating is the way out of a crashed or hung page, so it does not wait for one.
    const rescuing = name === 'navigate';
    if (tab.crashed && !rescuing) throw tabCrashed();
    call.steering ||= STEERING.has(name);
    const run = async (): Promise<unknown> => {
      if (!tab.isReady) await (rescuing ? within(3000, tab.ready, () => {}) : tab.ready);
      call.signal.throwIfAborted();
      return collector(call.scope(tab, checkAccess), request);
    };
    const done = new AbortController();
    try {
      const result = await abortable(
        rescuing ? run() : Promise.race([run(), watchPage(tab, call, done.signal)]),
        call.signal,
      );
      if (!pages.canReach(tab)) throw tabOutOfReach();
      return result;
    } catch (error) {
      if (error instanceof PenError) throw error;
      // A command fails a moment before Chrome says why: the tab closed, crashed or was detached.
      await sleep(SESSION_GONE.test(messageOf(error)) ? 3000 : 100, call.signal);
      throw explainNavigation(error);
    } finally {
      done.abort();
    }
  };

  const openPage = async (callId: string, choice: PageChoice): Promise<PageInfo> => {
    checkNotPaused();
    const call = calls.running(client, callId);
    const chosen = await pages.choose(choice);
    const tab = await (call.leavesPage ? attachToLeave(tabs, chosen) : tabs.attach(chosen));
    call.tab = tab;
    calls.changed.emit();
    feed.update(client, callId, { tabId: tab.tabId });
    return pages.describe(tab);
  };

  const answerOpening = async (callId: string, opening: Opening): Promise<Opened> => {
    const { choice, collector, request } = opening;
    const info = await openPage(callId, choice);
    try {
      return { info, result: await collect(calls.running(client, callId), collector, request) };
    } catch (error) {
      const { what, why, next } = toPenError(error);
      return { info, failure: { what, why, next } };
    }
  };

  return {
    hello({ name }) {
      client.name = clip(String(name), 60);
      calls.join(client);
      return describe();
    },
    describe,
    listPages() {
      checkNotPaused();
      return pages.list();
    },
    checkAccess,
    beginCall(start, opening) {
      if (client.isAgent) feed.add(client, start);
      checkNotPaused();
      calls.join(client);
      calls.begin(client, start);
      return opening && answerOpening(start.id, opening);
    },
    openPage,
    async closePage(callId, targetId) {
      calls.running(client, callId).tab = undefined;
      const { tabId } = await pages.reachable(targetId);
      const attached = tabs.get(tabId);
      // Page.close would ask beforeunload; a dialog that is already open keeps the tab from closing.
      const accept = (): void => void attached?.answerDialog({ accept: true }).catch(() => {});
      attached?.on('Page.javascriptDialogOpening', accept);
      if (attached?.dialog) accept();
      await within(8000, browser.tabs.remove(tabId), () => {
        throw new PenError(
          'The tab did not close.',
          'The page asks whether to leave it.',
          'Ask the user to answer that dialog.',
        );
      });
    },
    lock: (callId, name) => calls.lock(calls.running(client, callId), name),
    collect: (callId, name, request) => collect(calls.running(client, callId), name, request),
    async endCall(callId, { keepLock }) {
      const call = client.calls.get(callId);
      if (call) await calls.end(call, { keepLock });
      client.calls.delete(callId);
    },
    reportCall: (callId, outcome) => feed.update(client, callId, { outcome }),
  };
}
