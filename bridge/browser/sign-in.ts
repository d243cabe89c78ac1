import type { Connection, Protocol } from 'puppeteer-core';
import { messageOf, PenError } from '../../shared/base/pen-error.ts';
import { deferred, within } from '../../shared/base/waiting.ts';
import { BLANK_PAGE } from '../../shared/model/access/policy.ts';
import type { SignIn, StorageState } from '../base/sign-in.ts';

const RESTORE_TIMEOUT_MS = 20_000;

/**
 * Pauses the requests of one origin in the whole browser, so popups, frames and workers are covered. Chrome pauses a
 * redirect anew and drops the added headers, so they never follow one to another origin.
 * https://chromedevtools.github.io/devtools-protocol/tot/Fetch/#method-continueRequest
 */
async function addCredentials(pipe: Connection, { origin, basicAuth, headers }: SignIn): Promise<void> {
  const added = new Set(headers.map(({ name }) => name.toLowerCase()));
  pipe.on('Fetch.requestPaused', (event) => {
    const { requestId, request }: Protocol.Fetch.RequestPausedEvent = Object(event);
    const own = Object.entries(request.headers).flatMap(([name, value]) =>
      added.has(name.toLowerCase()) ? [] : [{ name, value }],
    );
    const changed = added.size > 0 ? [...own, ...headers] : undefined;
    pipe.send('Fetch.continueRequest', { requestId, headers: changed }).catch(() => {});
  });
  const answered = new Set<string>();
  pipe.on('Fetch.authRequired', (event) => {
    const { requestId, authChallenge }: Protocol.Fetch.AuthRequiredEvent = Object(event);
    // A second challenge means that the password is wrong. The page then gets its 401.
    const isOurs = authChallenge.source !== 'Proxy' && authChallenge.origin === origin;
    const response = !isOurs ? 'Default' : answered.has(requestId) ? 'CancelAuth' : 'ProvideCredentials';
    answered.add(requestId);
    const authChallengeResponse = { response, ...(isOurs && basicAuth) } as const;
    pipe.send('Fetch.continueWithAuth', { requestId, authChallengeResponse }).catch(() => {});
  });
  await pipe.send('Fetch.enable', {
    patterns: [{ urlPattern: `${origin}/*` }],
    handleAuthRequests: basicAuth !== undefined,
  });
}

function restoreCookies(pipe: Connection, cookies: NonNullable<StorageState['cookies']>): Promise<void> {
  return pipe.send('Storage.setCookies', {
    cookies: cookies.map(({ expires, partitionKey, ...cookie }) => ({
      ...cookie,
      expires: expires < 0 ? undefined : expires,
      partitionKey: partitionKey ? { topLevelSite: partitionKey, hasCrossSiteAncestor: true } : undefined,
    })),
  });
}

/** Only a document of an origin can write its storage, so a tab is shown an empty one. No server is asked. */
async function restoreLocalStorage(
  pipe: Connection,
  origins: NonNullable<StorageState['origins']>,
): Promise<void> {
  const { targetId } = await pipe.send('Target.createTarget', { url: BLANK_PAGE, background: true });
  const page = await pipe.createSession((await pipe.send('Target.getTargetInfo', { targetId })).targetInfo);
  page.on('Fetch.requestPaused', ({ requestId }) => {
    const responseHeaders = [{ name: 'content-type', value: 'text/html' }];
    page
      .send('Fetch.fulfillRequest', { requestId, responseCode: 200, responseHeaders, body: '' })
      .catch(() => {});
  });
  await Promise.all([page.send('Fetch.enable'), page.send('Page.enable')]);
  for (const { origin, localStorage } of origins) {
    const loaded = deferred();
    page.once('Page.frameNavigated', () => loaded.resolve());
    await page.send('Page.navigate', { url: origin });
    await loaded.promise;
    const expression = `for (const item of ${JSON.stringify(localStorage)}) localStorage.setItem(item.name, item.value)`;
    const { exceptionDetails } = await page.send('Runtime.evaluate', { expression });
    if (exceptionDetails) throw new Error(`The localStorage of ${origin} could not be written.`);
  }
  // Closing takes a moment, in which a call must not pick this tab.
  await page.send('Page.navigate', { url: 'about:blank#restored' });
  await pipe.send('Target.closeTarget', { targetId });
}

async function restore(pipe: Connection, { cookies = [], origins = [] }: StorageState): Promise<void> {
  const stored = origins.filter(({ localStorage }) => localStorage.length > 0);
  if (stored.length > 0) await restoreLocalStorage(pipe, stored);
  if (cookies.length > 0) await restoreCookies(pipe, cookies);
}

/** Signs a browser in that has just started. It lasts as long as the pipe. */
export async function signIn(pipe: Connection, credentials: SignIn): Promise<void> {
  try {
    await within(RESTORE_TIMEOUT_MS, restore(pipe, credentials.storageState ?? {}), () => {
      throw new Error('The browser did not answer in time.');
    });
  } catch (error) {
    throw new PenError(
      'The browser refused the storage state.',
      messageOf(error),
      'Save the file again with Playwright.',
    );
  }
  if (credentials.origin) await addCredentials(pipe, credentials);
}
