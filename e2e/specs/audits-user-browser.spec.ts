import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@playwright/test';
import { findTestBrowser } from '../harness/browser-path.ts';
import { finalText } from '../harness/jobs.ts';
import { type Pen, startPen } from '../harness/mcp.ts';
import { type Site, startSite } from '../harness/site.ts';
import { type Account, createAccount, startUserBrowser, type UserBrowser } from '../harness/user-browser.ts';

const mapOf = (source: string): string =>
  JSON.stringify({ version: 3, sources: [source], sourcesContent: ['keep()'], mappings: 'AAAA' });

let site: Site;
let account: Account;
let user: UserBrowser;
let pen: Pen;
let withoutDeepLink: Pen;
/** The same server under a name that is not an allowed site. */
let refused: string;
let requests: { host: string; path: string; cookie?: string }[];

test.beforeAll(async () => {
  site = await startSite({
    '/home': {
      headers: { 'set-cookie': 'user=1' },
      body: '<title>Home</title><meta name="viewport" content="width=device-width"><p>Home<script>localStorage.draft ??= Math.random()</script>',
    },
    '/audited':
      '<!doctype html><html lang="en"><title>Audited</title><link rel="stylesheet" href="/slow.css"><p>Audited<img src="/dot.svg">',
    '/slow.css': { body: `p{color:navy}/*${'x'.repeat(50_000)}*/`, delayMs: 200 },
    '/dot.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>',
    '/stuck': () => {},
  });
  refused = `http://private.example:${site.port}`;
  site.routes['/away'] = { status: 302, headers: { location: `${refused}/audited` } };
  site.server.on('request', ({ headers, url = '' }) =>
    requests.push({ host: `http://${headers.host}`, path: url, cookie: headers.cookie }),
  );

  account = createAccount();
  user = await startUserBrowser(account, { flags: ['--remote-debugging-port=0'] });
  // The throwaway browser must also find the refused name on this machine.
  const browser = join(account.dir, 'browser.sh');
  const rules = '--host-resolver-rules=MAP *.example 127.0.0.1';
  writeFileSync(browser, `#!/bin/sh\nexec "${findTestBrowser()}" "${rules}" "$@"\n`, { mode: 0o755 });
  const { home } = account;
  [pen, withoutDeepLink] = await Promise.all([
    startPen(['--no-auto-launch'], { home }),
    startPen(['--no-auto-launch', '--no-deep', '--browser', browser], { home }),
  ]);
});

test.beforeEach(() => {
  requests = [];
});

test.afterAll(async () => {
  await Promise.all([pen.close(), withoutDeepLink.close()]);
  await user.close();
  await site.close();
  account.remove();
});

async function select(path: string, options?: { background: boolean }): Promise<string> {
  const targetId = await user.open(site.url + path, options);
  for (const client of [pen, withoutDeepLink]) await client.text('pen_select_page', { targetId });
  return targetId;
}

const requestsFor = (path: string) => requests.filter((request) => request.path === path);

test('a map on a site that is not allowed is read only for a script from that site', async () => {
  const script = (comments: string): string => `addEventListener('x',()=>{})\n${comments}`;
  Object.assign(site.routes, {
    '/maps': `<script src="/a.js"></script><script src="/b.js"></script><script src="${refused}/c.js"></script>`,
    '/a.js': script(`//# sourceMappingURL=${refused}/private.map`),
    '/b.js': script(`//# sourceURL=${refused}/b.js\n//# sourceMappingURL=private.map`),
    '/c.js': script('//# sourceMappingURL=c.map'),
    '/private.map': mapOf('private.ts'),
    '/c.map': mapOf('widget.ts'),
  });
  await select('/maps');
  const text = await pen.text('pen_list_sources');
  expect(text).toContain('| private.example/widget.ts |');
  expect(text.match(/^\|.*not an allowed origin/gm)).toHaveLength(2);
  expect(requestsFor('/private.map')).toEqual([]);
});

test('vitals of a tab that loaded in the background are not measured, with a warning', async () => {
  await select('/home', { background: true });
  const text = await pen.text('pen_web_vitals', { waitMs: 0 });
  expect(text).toContain('⚠ The tab was hidden');
  expect(text).toContain('| LCP | not measured |');
});

test.describe('pen_lighthouse', () => {
  const lighthouse = (client: Pen, args: Record<string, unknown>): Promise<string> =>
    finalText(client, 'pen_lighthouse', args);

  test('runs signed in, and leaves the tab, its storage and its emulation as they were', async () => {
    const tab = await select('/home');
    await pen.text('pen_emulate', { device: 'iPhone SE' });
    const state = `[location.pathname, localStorage.draft, document.cookie, screen.width, navigator.userAgent].join()`;
    const before = await user.evaluate(tab, state);

    const categories = ['performance', 'accessibility'];
    const text = await lighthouse(pen, { url: `${site.url}/audited`, categories });
    expect(text).toMatch(/Scores: Performance \d+, Accessibility \d+\n- FCP .*, LCP /);
    expect(text).toMatch(/render-blocking resources \(.*\)\n +\/slow\.css/);
    expect(text).toContain('Image elements do not have `[alt]` attributes');
    expect(text).not.toContain('signed out');
    expect(requestsFor('/audited')[0].cookie).toBe('user=1');
    await expect.poll(() => user.evaluate(tab, state)).toBe(before);
    await pen.text('pen_emulate', { device: 'reset' });
  });

  test('holds the tracing lock, and on cancel frees it and returns the tab', async () => {
    const tab = await select('/home');
    const cancel = new AbortController();
    const running = pen.call('pen_lighthouse', { url: `${site.url}/stuck` }, { signal: cancel.signal });
    await expect.poll(() => requestsFor('/stuck').length, { timeout: 60_000 }).toBe(1);
    expect((await withoutDeepLink.call('pen_lighthouse')).text).toMatch(/^Error: .*(\n.*)?pen_lighthouse/);
    cancel.abort();
    await expect(running).rejects.toThrow();
    await expect.poll(() => user.evaluate(tab, 'location.pathname').catch(() => '')).toBe('/home');
    await expect.poll(async () => (await pen.call('pen_js_coverage')).isError).toBe(false);
  });

  test('without the deep link it runs signed out, in another browser', async () => {
    await select('/home');
    const args = { url: `${site.url}/audited`, categories: ['seo'], device: 'desktop' };
    const text = await lighthouse(withoutDeepLink, args);
    expect(text).toContain('⚠ This run was signed out');
    expect(text).toContain('Document does not have a meta description');
    expect(requestsFor('/audited')[0].cookie).toBeUndefined();
  });

  test('never requests a site that is not allowed, directly or after a redirect', async () => {
    const tab = await select('/home');
    for (const client of [pen, withoutDeepLink]) {
      for (const url of [`${refused}/audited`, `${site.url}/away`]) {
        const text = await lighthouse(client, { url, categories: ['seo'] });
        expect(text).toContain(`${refused} is not an allowed site`);
      }
      await expect.poll(() => user.evaluate(tab, 'location.pathname').catch(() => '')).toBe('/home');
    }
    expect(requestsFor('/away')).toHaveLength(2);
    expect(requests.filter(({ host }) => host === refused)).toEqual([]);
  });
});
