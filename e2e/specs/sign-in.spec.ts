import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import type { IncomingHttpHeaders } from 'node:http';
import { join } from 'node:path';
import { expect, test } from '@playwright/test';
import { findTestBrowser } from '../harness/browser-path.ts';
import { runPen } from '../harness/cli.ts';
import { expectError } from '../harness/expect-error.ts';
import { type Pen, removeDir, startPen, tempDir } from '../harness/mcp.ts';
import { type Route, type Site, startSite } from '../harness/site.ts';
import { startTlsSite } from '../harness/tls-site.ts';

const [PASSWORD, PASS, COOKIE, STORED] = [
  'open:Sesame-41',
  'gate-7f3k',
  'crumb-90210-x',
  'k3pt1nst0rage4app5',
];
const BASIC = Buffer.from(`ada:${PASSWORD}`).toString('base64');
const SECRETS = new RegExp([PASSWORD, BASIC, PASS, COOKIE, STORED].join('|'));
const MAP = { version: 3, sources: ['src/secret-app.ts'], sourcesContent: ['run()'], mappings: 'AAAA' };

let app: Site;
let other: Site;
let tls: Awaited<ReturnType<typeof startTlsSite>>;
let folder: string;
let pen: Pen;
let signInFlags: string[];
const toOther: IncomingHttpHeaders[] = [];
const clicks: string[] = [];

/** Needs the password and the header, and shows the request what it came with. */
const guarded =
  (body: string, type = 'text/html'): Route =>
  ({ headers }, response) => {
    if (headers.authorization !== `Basic ${BASIC}`)
      return response.writeHead(401, { 'www-authenticate': 'Basic realm="app"' }).end('Who?');
    if (headers['x-preview'] !== PASS) return response.writeHead(403).end();
    response.writeHead(200, { 'content-type': type });
    response.end(body.replace('ECHO', `${headers['x-preview']} and ${headers.cookie?.split('=')[1]}`));
  };

/** A browser in which a name that is not local leads to this machine, and no other name leads anywhere. */
function browserFlags(): string[] {
  if (process.platform === 'win32') return [];
  const rules = 'MAP staging.example 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1';
  const script = `#!/bin/sh\nexec "${findTestBrowser()}" "--host-resolver-rules=${rules}" "$@"\n`;
  writeFileSync(join(folder, 'browser.sh'), script, { mode: 0o700 });
  return ['--browser', join(folder, 'browser.sh')];
}

test.beforeAll(async () => {
  folder = tempDir();
  tls = await startTlsSite('<title>Secure</title><h1>Secure</h1>');
  other = await startSite({
    '/seen': (request, response) => {
      toOther.push(request.headers);
      response.end();
    },
    '/locked': { status: 401, body: 'Who?', headers: { 'www-authenticate': 'Basic realm="other"' } },
    '/expired': { status: 401, body: '<h1>Session over</h1>' },
    '/open': '<h1>Open</h1>',
  });
  const elsewhere = `http://127.0.0.1:${other.port}/seen`;
  app = await startSite({
    '/': guarded(`<p>Got ECHO.</p><img src="${elsewhere}" alt=""><img src="/away" alt=""><script src="/app.js"></script>
      <button onclick="fetch('/clicked?' + localStorage.profile.length)">Go</button>`),
    '/app.js': guarded(
      `document.body.append('Kept ' + localStorage.profile)\n//# sourceMappingURL=app.js.map`,
      'text/javascript',
    ),
    '/app.js.map': guarded(JSON.stringify(MAP), 'application/json'),
    '/away': { status: 302, headers: { location: elsewhere } },
    '/clicked': (request, response) => {
      clicks.push(request.url ?? '');
      response.end();
    },
  });
  const state = {
    cookies: [
      {
        name: 'crumb',
        value: COOKIE,
        domain: 'localhost',
        path: '/',
        expires: -1,
        httpOnly: true,
        secure: false,
        sameSite: 'Lax',
      },
    ],
    origins: [{ origin: app.url, localStorage: [{ name: 'profile', value: STORED }] }],
  };
  writeFileSync(join(folder, 'state.json'), JSON.stringify(state));
  signInFlags = [
    '--header',
    `X-Preview: ${PASS}`,
    '--storage-state',
    join(folder, 'state.json'),
    ...browserFlags(),
  ];
  pen = await startPen(['--headless', '--no-cooldown', '--auth-origin', app.url, ...signInFlags], {
    env: { PEN_BASIC_AUTH: `ada:${PASSWORD}` },
  });
});

test.afterAll(async () => {
  await Promise.all([pen.close(), app.close(), other.close(), tls.close()]);
  removeDir(folder);
});

test('signs in to one origin, and keeps the credentials out of replies and stored outputs', async () => {
  expect(await pen.text('pen_navigate', { url: app.url })).toContain('200 ');
  const text = await pen.text('pen_page_content', { mode: 'text' });
  expect(text).toMatch(/Got \[masked\] and \[masked\][\s\S]*Kept \[masked\]/);
  expect(await pen.text('pen_list_sources')).toContain('secret-app.ts');
  expect(await pen.text('pen_list_pages')).toContain('1 tab');
  const replies = [
    await pen.text('pen_network_request', { urlPattern: '*/app.js' }),
    await pen.text('pen_network_request', { urlPattern: '*/app.js', maxOutputLines: 3 }),
    await pen.text('pen_storage'),
    await pen.text('pen_storage', { type: 'cookies' }),
    (await pen.call('pen_page_content', { selector: `#${PASS}` })).text,
  ];
  const outputs = join(pen.home, 'outputs');
  const stored = readdirSync(outputs).map((file) => readFileSync(join(outputs, file), 'utf8'));
  expect(stored).not.toEqual([]);
  expect([...replies, ...stored].join()).not.toMatch(SECRETS);
  expect(toOther).toHaveLength(2);
  expect(JSON.stringify(toOther)).not.toMatch(SECRETS);
});

test('a 401 says that a sign-in is needed, and a password in the URL is no route change', async () => {
  expect((await pen.call('pen_navigate', { url: `${other.url}/locked` })).text).toContain(
    'a sign-in is needed',
  );
  const triage = { name: 'slow-page-triage', url: `${other.url}/expired` };
  expectError(await pen.call('pen_workflow', triage), /needs a sign-in/);
  await pen.text('pen_navigate', { url: `http://bob:Tiger-77@localhost:${other.port}/open` });
  expect(await pen.text('pen_web_vitals', { waitMs: 0 })).not.toMatch(/changed route|Tiger-77/);
});

test('a launched browser accepts a self-signed certificate only on a local origin', async () => {
  expect(await pen.text('pen_navigate', { url: `https://localhost:${tls.port}` })).toContain('"Secure"');
  test.skip(process.platform === 'win32', 'It needs a shell script to give the browser a host name.');
  const refused = await pen.call('pen_navigate', { url: `https://staging.example:${tls.port}` });
  expectError(refused, /certificate of https:\/\/staging\.example:\d+ was refused.*--ignore-https-errors/);
  expect(await pen.text('pen_navigate', { url: `${other.url}/open` })).toContain('200 ');
  const args = [
    'call',
    'page_content',
    '--url',
    `https://staging.example:${tls.port}`,
    '--ignore-https-errors',
  ];
  const { stdout } = await runPen([...args, '--launch', '--headless', ...browserFlags()], {
    env: { PEN_HOME: folder },
  });
  expect(stdout).toContain('heading "Secure"');
});

test('pen audit signs in, and runs a DevTools Recorder export', async () => {
  const steps = [
    { type: 'setViewport', width: 800, height: 600 },
    { type: 'navigate', url: `${app.url}/` },
    { type: 'click', target: 'main', selectors: [['aria/Go'], ['button']], offsetX: 5, offsetY: 5 },
  ];
  writeFileSync(join(folder, 'flow.json'), JSON.stringify({ title: 'Flow', steps }));
  const flags = [
    '--workflow',
    'slow-interaction',
    '--steps',
    '@flow.json',
    '--json',
    '--html',
    'report.html',
  ];
  const { code, stdout, stderr } = await runPen(
    ['audit', app.url, ...flags, '--basic-auth', `ada:${PASSWORD}`, ...signInFlags],
    { cwd: folder, env: { PEN_HOME: folder } },
  );
  expect([code, stderr]).toEqual([0, expect.stringContaining('Step 1 (setViewport) is left out')]);
  expect(clicks).toEqual([`/clicked?${STORED.length}`]);
  expect(stdout + readFileSync(join(folder, 'report.html'), 'utf8')).not.toMatch(SECRETS);
});
