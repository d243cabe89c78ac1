import type { ServerResponse } from 'node:http';
import { expect, test } from '@playwright/test';
import { LAUNCHED, type Pen, startPen } from '../harness/mcp.ts';
import { pngSize } from '../harness/png.ts';
import { type Route, type Site, startSite } from '../harness/site.ts';

const WORDS = '日本語 é';
const UNLABELLED = ['text/plain', 'text/x-component', 'text/css', 'application/x-ndjson'];

let pen: Pen;
let site: Site;
const held = new Map<string, ServerResponse>();

const heldOpen =
  (type: string, start?: string): Route =>
  (request, response) => {
    held.set(request.url ?? '', response.setHeader('content-type', type));
    if (start) response.write(start);
  };

const BODIES = `<meta charset=utf-8><script>
  const read = async (url, options) => {
    const reader = (await fetch(url, options)).body.getReader();
    while (!(await reader.read()).done);
  };
  const post = (body) => read('/graphql', { method: 'POST', body: JSON.stringify(body) });
  for (const type of ${JSON.stringify(UNLABELLED)}) read('/' + type);
  read('/chat', { method: 'POST' });
  read('/lines');
  console.log('accessToken', 'k8Jd93hfLq02mZx7');
  read('/signup.json');
  read('/text/csv?q=' + encodeURIComponent('${WORDS}'));
  post({ query: 'query Cart { cart { id } }' });
  post({ query: 'mutation AddItem { add {' + ' id'.repeat(2000) + ' } }' });
</script>`;

const NOISE = `<body style="margin:0"><canvas width=1900 height=1900></canvas><script>
  const image = new ImageData(1900, 1900);
  for (let at = 0; at < image.data.length; at++) image.data[at] = at % 4 === 3 ? 255 : Math.random() * 256;
  document.querySelector('canvas').getContext('2d').putImageData(image, 0, 0);
</script>`;

test.beforeAll(async () => {
  site = await startSite({
    ...Object.fromEntries(
      [...UNLABELLED, 'text/csv'].map((type) => [
        `/${type}`,
        { body: WORDS, headers: { 'content-type': type } },
      ]),
    ),
    '/bodies': BODIES,
    '/chat': heldOpen('text/event-stream', `event: delta\ndata: ${WORDS}\n\n`),
    '/lines': heldOpen('application/x-ndjson', `"${WORDS}"\n`),
    '/graphql': '{}',
    '/signup.json': '{"errors":{"password":["This field is required."]}}',
    '/data.json': '{"from":"worker"}',
    '/noise': NOISE,
    '/shared': "<h1>Inbox</h1><script>worker = new SharedWorker('/shared.js')</script>",
    '/shared.js': `fetch('/data.json?first').then((response) => response.text());
      console.error('lost the socket');
      onconnect = () => setTimeout(() => { throw new Error('bad message'); });`,
    '/others': `<script>
      new SharedWorker('/missing.js');
      new Worker('/empty.js?ended').terminate();
      new Worker('/slow.js');
      navigator.serviceWorker.register('/empty.js?service', { scope: '/none/' });
      new AudioContext().audioWorklet.addModule('/empty.js?audio');
      CSS.paintWorklet.addModule('/empty.js?paint');
    </script>`,
    '/empty.js': '',
    '/slow.js': heldOpen('text/javascript'),
  });
  pen = await startPen([...LAUNCHED, '--no-deep']);
});

// A browser opens six connections to a host, and open streams would use them up.
test.afterEach(() => {
  for (const response of held.values()) response.end();
  held.clear();
});

test.afterAll(async () => {
  await pen.close();
  await site.close();
});

const open = (path: string): Promise<string> => pen.text('pen_navigate', { url: site.url + path });
const waterfall = (): Promise<string> => pen.text('pen_network_waterfall');
const messages = (): Promise<string> => pen.text('pen_console_messages');
const request = async (urlPattern: string): Promise<string> =>
  (await pen.call('pen_network_request', { urlPattern })).text;

test('bodies without a charset are UTF-8, and are found by their decoded URL', async () => {
  await open('/bodies');
  for (const type of UNLABELLED) await expect.poll(() => request(type)).toContain(WORDS);
  await expect.poll(() => request(`q=${WORDS}`)).toContain('text/csv');
});

test('a stream that is read with fetch shows what has come so far', async () => {
  await open('/bodies?streams');
  await expect.poll(() => request('/chat')).toMatch(/200 open[\s\S]*delta .* 日本語 é/);
  const split = Buffer.from('data: 二\r\n\r\n');
  held.get('/chat')?.write(split.subarray(0, 7));
  await expect
    .poll(() => request('/lines'))
    .toMatch(/日本語 é[\s\S]*still arriving|still arriving[\s\S]*日本語 é/);
  held.get('/chat')?.write(split.subarray(7));
  held.get('/lines')?.write('"next"\n');
  await expect.poll(() => request('/chat')).toMatch(/2 frames[\s\S]*message .* 二/);
  await expect.poll(() => request('/lines')).toMatch(/日本語 é"\n"next"/);
});

test('a logged token is masked, and a message about a password is not', async () => {
  await open('/bodies?masking');
  await expect.poll(messages).toContain('accessToken [masked]');
  await expect.poll(() => request('signup')).toContain('This field is required.');
});

test('GraphQL requests go by their operation, however long the query', async () => {
  await open('/bodies?graphql');
  await expect.poll(waterfall).toMatch(/POST, query Cart[\s\S]*POST, mutation AddItem/);
  expect(await request('Cart')).toContain('GraphQL: query Cart');
});

test("a shared worker's script ends, and its requests and errors are recorded", async () => {
  await open('/shared');
  await expect.poll(messages).toMatch(/lost the socket[\s\S]*bad message/);
  await expect.poll(waterfall).not.toContain('pending');
  expect(await waterfall()).toMatch(/data\.json\?first|may have made requests/);
  expect(await messages()).not.toContain('Not recorded');
  const triage = await pen.text('pen_workflow', { name: 'slow-page-triage' });
  expect(triage).not.toContain('still active');
  await expect.poll(waterfall).toMatch(/shared\.js[\s\S]*200 .*data\.json\?first .*worker/);
  expect(await request('data.json')).toMatch(/"from": ?"worker"/);
});

test('a shared worker that another tab started is named as not recorded', async () => {
  await open('/shared?first');
  await pen.text('pen_navigate', { action: 'new', url: `${site.url}/shared?second` });
  await expect.poll(waterfall).toMatch(/Not recorded: .*shared\.js/);
  expect(await messages()).toMatch(/Not recorded: .*shared\.js/);
  await pen.text('pen_navigate', { action: 'close' });
});

test('no kind of worker stays pending, unless its script is', async () => {
  await open('/others');
  await expect.poll(waterfall).toMatch(/(?=[\s\S]*\?audio)(?=[\s\S]*\?service)[\s\S]*\b1 pending/);
  expect(await waterfall()).toMatch(/pending .*slow\.js/);
  held.get('/slow.js')?.end();
  await expect.poll(waterfall).toMatch(/200 .*slow\.js/);
});

test('a screenshot stays under 1 MB by format, then by scale, and says so', async () => {
  await open('/noise');
  const shoot = async (args: Record<string, unknown>) => {
    const { text, images } = await pen.call('pen_screenshot', args);
    return { text, ...images[0] };
  };
  const [viewport, page, png] = [
    await shoot({}),
    await shoot({ fullPage: true }),
    await shoot({ format: 'png' }),
  ];
  for (const { data, text } of [viewport, page, png])
    expect(data.length + text.length).toBeLessThan(1_000_000);
  expect(viewport).toMatchObject({ mimeType: 'image/jpeg', data: expect.stringMatching(/^\/9j\//) });
  expect(page.text).toMatch(/saved as JPEG and scaled to [\d.]+% .* under 1 MB/);
  const whole = await shoot({ fullSize: true });
  expect(whole.data.length).toBeGreaterThan(1_000_000);
  expect(pngSize(png.data).width).toBeLessThan(pngSize(whole.data).width);
});
