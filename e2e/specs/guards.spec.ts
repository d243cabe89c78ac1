import { once } from 'node:events';
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { expectError } from '../harness/expect-error.ts';
import { test, type Workday, workOn } from '../harness/workday.ts';

const SECRET = 'private-balance';

/** A site that the user has not allowed, on the same loopback server. */
function bank({ site }: Workday) {
  const origin = `http://bank.example:${site.port}`;
  const state = { origin, url: `${origin}/account`, visits: 0 };
  site.routes['/account'] = (_request, response) => {
    state.visits++;
    const page = `<title>${SECRET}</title><h1>${SECRET}</h1><script>console.error('${SECRET}')</script>`;
    response.writeHead(200, { 'content-type': 'text/html' }).end(page);
  };
  site.routes['/bounce'] = { status: 302, headers: { location: state.url } };
  site.routes['/linking'] = `<a href="${state.url}">Bank</a>`;
  return state;
}

test('a site that is not allowed cannot be listed, selected or opened', async ({ day, pen }) => {
  const site = bank(day);
  const targetId = await day.user.open(site.url);
  const popup = `open().document.write('<title>${SECRET}</title>'), 0`;
  await day.user.inTarget(targetId, (session) =>
    session.send('Runtime.evaluate', { expression: popup, userGesture: true }),
  );
  for (const tool of ['pen_list_pages', 'pen_status'])
    expect(await pen.text(tool)).not.toMatch(/bank|private/);
  expectError(await pen.call('pen_select_page', { targetId }), /no tab with the ID/);
  expectError(await pen.call('pen_select_page', { urlPattern: 'bank' }), /not allowed/);

  await workOn(day, pen);
  const { url } = site;
  const calls: [string, Record<string, unknown>][] = [
    ['pen_navigate', { url }],
    ['pen_navigate', { action: 'new', url }],
    ['pen_interact', { steps: [{ action: 'goto', url }] }],
    ['pen_lighthouse', { url }],
    ['pen_workflow', { name: 'slow-page-triage', url }],
    ['pen_experiment', { url, css: 'a {}' }],
    ['pen_find_leak', { url, steps: [{ action: 'wait', ms: 1 }] }],
  ];
  for (const [tool, args] of calls)
    expectError(await pen.call(tool, args), /bank\.example:\d+ is not an allowed site/);
  expect(site.visits).toBe(1);
  expect(await day.attachedUrls()).toEqual([`${day.site.url}/`]);
});

test('nor reached by a redirect, a link, a script or the history', async ({ day, pen }) => {
  const site = bank(day);
  const attempts: [string, Record<string, unknown>][] = [
    ['pen_navigate', { url: `${day.site.url}/bounce` }],
    [
      'pen_interact',
      {
        steps: [
          { action: 'click', selector: 'a' },
          { action: 'wait', text: SECRET },
        ],
      },
    ],
    ['pen_evaluate', { expression: `location = '${site.url}'; new Promise(() => {})` }],
    ['pen_lighthouse', { url: `${day.site.url}/bounce`, categories: ['seo'] }],
  ];
  for (const [tool, args] of attempts) {
    await workOn(day, pen, '/linking');
    expectError(await pen.call(tool, args), /not an allowed site|may not reach|page navigated/);
    for (const reader of ['pen_console_messages', 'pen_page_content'])
      expect((await pen.call(reader)).text).not.toContain(SECRET);
  }

  const targetId = await day.user.open(site.url);
  await day.user.inTarget(targetId, (session) => session.send('Page.navigate', { url: day.site.url }));
  await expect.poll(() => pen.text('pen_list_pages')).toContain(targetId);
  await pen.text('pen_select_page', { targetId });
  expectError(await pen.call('pen_navigate', { action: 'back' }), /not an allowed site/);
  expect(await pen.text('pen_console_messages')).not.toContain(SECRET);
});

test('a recording is thrown away when the user takes the tab there', async ({ day, pen }) => {
  const site = bank(day);
  const targetId = await workOn(day, pen);
  const recording = pen.call('pen_capture_trace', { duration: 30 });
  await day.untilLocked();
  await day.user.evaluate(targetId, `location = '${site.url}'`);
  expectError(await recording, /may not reach/);
  await expect.poll(day.attachedUrls).toEqual([]);
});

test('the user can allow a site, and take that back', async ({ day, pen }) => {
  const site = bank(day);
  const allow = (...origins: string[]) =>
    day.user.inExtension(
      `chrome.storage.local.set({ settings: { version: 1, allowedOrigins: ${JSON.stringify(origins)} } })`,
    );
  await allow(site.origin);
  await expect.poll(async () => (await pen.call('pen_navigate', { url: site.url })).text).toContain(SECRET);
  await allow();
  await expect.poll(day.attachedUrls).toEqual([]);
  expectError(await pen.call('pen_console_messages'), /may not reach/);
});

test('paths cannot leave the project by .. or a symlink', async ({ day }) => {
  const root = join(day.account.dir, 'project');
  const har = JSON.stringify({ log: { version: '1.2', entries: [] } });
  mkdirSync(root);
  writeFileSync(join(root, 'inside.har'), har);
  writeFileSync(join(day.account.dir, 'outside.har'), har);
  symlinkSync(join(day.account.dir, 'outside.har'), join(root, 'link.har'));
  symlinkSync(day.account.dir, join(root, 'folder'));
  const pen = await day.agent('reader', ['--project-root', root]);
  expect(await pen.text('pen_open', { file: 'inside.har' })).toContain('No requests');
  const escapes = [
    '../outside.har',
    join(day.account.dir, 'outside.har'),
    'link.har',
    'folder/outside.har',
    join(day.account.home, 'install.json'),
  ];
  for (const file of escapes) expectError(await pen.call('pen_open', { file }), /--project-root/);
});

test('malformed and oversized frames cost a client its connection, and nothing more', async ({
  day,
  pen,
}) => {
  await workOn(day, pen);
  const { socket = '', token, pid } = day.user.host() ?? {};
  const frame = (body: unknown): Buffer => {
    const bytes = Buffer.from(typeof body === 'string' ? body : JSON.stringify(body));
    const header = Buffer.alloc(4);
    header.writeUInt32LE(bytes.length);
    return Buffer.concat([header, bytes]);
  };
  const greeting = frame({ token });
  const rpc = (message: unknown) => frame({ part: JSON.stringify(message), last: true });
  const mistakes = [
    [Buffer.from('GET / HTTP/1.1\r\n\r\n')],
    [frame('not json')],
    [frame({ token: 'wrong' })],
    [greeting, Buffer.from([255, 255, 255, 255])],
    [greeting, frame(null)],
    [greeting, frame({ part: 'x'.repeat(900_000), last: false })],
    [greeting, frame({ part: '{', last: true })],
    // The user's switches are not offered on the socket.
    [
      greeting,
      rpc({
        id: '1',
        type: 'APPLY',
        path: ['allowOrigin'],
        argumentList: [{ type: 'RAW', value: 'http://bank.example' }],
      }),
    ],
  ];
  for (const frames of mistakes) {
    const client = connect(socket)
      .on('error', () => {})
      .resume();
    client.write(Buffer.concat(frames));
    await once(client, 'close').catch(() => {});
  }
  expect(await pen.text('pen_page_content')).toContain('heading "Home"');
  expect(day.user.host()?.pid).toBe(pid);
});

test('a URL with a credential opens, and its masked form is refused', async ({ day, pen }) => {
  const reply = await pen.text('pen_navigate', { url: `${day.site.url}/?token=abc123` });
  expect(reply).toContain('/?token=[masked]');
  expect(await pen.text('pen_evaluate', { expression: `location.search.endsWith('abc123')` })).toContain(
    'true',
  );
  expectError(await pen.call('pen_navigate', { url: `${day.site.url}/?token=[masked]` }), /was masked/);
});
