import { expect, test } from '@playwright/test';
import { expectError } from '../harness/expect-error.ts';
import { LAUNCHED, type Pen, startPen } from '../harness/mcp.ts';
import { pngSize } from '../harness/png.ts';
import { type Site, startSite } from '../harness/site.ts';

const FORM = `<!doctype html><title>Form</title><meta name="viewport" content="width=device-width">
<h1>Order</h1><p hidden>Unseen</p>
<label>Name <input id="name" value="old"></label>
<label>Password <input id="password" type="password" value="hunter2-secret"></label>
<select id="size" aria-label="Size"><option>Small<option value="l">Large</select>
<button id="send" onclick="out.textContent = [event.isTrusted, document.querySelector('#name').value, size.value]">Send</button>
<button id="off" disabled>Off</button>
<button id="ask" onclick="out.textContent = prompt('Who?')">Ask</button>
<button id="fail" onclick="fetch('/missing'); null.field">Fail</button>
<button id="later" onclick="setTimeout(() => document.body.insertAdjacentHTML('beforeend', '<button id=late>Late</button>'), 300)">Later</button>
<div style="position: relative"><button id="under">Under</button><div class="veil" style="position: absolute; inset: 0"></div></div>
<a href="/redirect">Onward</a><output id="out"></output>
<table><tr><th>Item<th>Price<tr><td>Pen | ink<td>3</table>
<div id="host"></div><iframe srcdoc="<button onclick=&quot;parent.out.textContent = 'framed'&quot;>Inside</button>"></iframe>
<div style="height: 3000px"></div><button id="far" style="width: 120px; height: 40px" onclick="out.textContent = 'far'">Far</button>
<script>
host.attachShadow({ mode: 'open' }).innerHTML = '<button class="shadowed">Shadowed</button>';
host.shadowRoot.firstChild.onclick = () => { out.textContent = 'shadow'; };
addEventListener('keydown', (event) => { window.lastKey = (event.ctrlKey ? 'ctrl ' : '') + event.key; });
localStorage.theme = 'dark'; localStorage.authToken = 'tok-3f9a8b7c6d5e4f3a2b1c'; document.cookie = 'sid=cookie-secret-1';
</script>`;

let site: Site;
let pen: Pen;

const interact = (...steps: object[]) => pen.call('pen_interact', { steps });
const click = (selector: string, ms?: number) => ({ action: 'click', selector, ms });
const value = async (expression: string) =>
  JSON.parse(/```json\n([\s\S]*)\n```/.exec(await pen.text('pen_evaluate', { expression }))?.[1] ?? '');

test.beforeAll(async () => {
  site = await startSite({
    '/': FORM,
    '/redirect': { status: 302, headers: { location: '/slow' } },
    '/slow': { body: '<title>Slow</title><img src="/slow.png" alt="">', delayMs: 100 },
    '/slow.png': { delayMs: 200 },
    '/hanging': '<title>Hanging</title><img src="/never" alt="">',
    '/never': () => {},
    '/file': { body: 'x', headers: { 'content-disposition': 'attachment' }, status: 204 },
  });
  pen = await startPen([...LAUNCHED, '--allow-eval']);
});

test.beforeEach(() => pen.text('pen_navigate', { url: site.url }).then(() => {}));

test.afterAll(async () => {
  await pen.close();
  await site.close();
});

test('navigates, and tells status, redirects and loads that do not end', async () => {
  expect(await pen.text('pen_navigate', { url: `localhost:${site.port}/redirect` })).toMatch(
    /200 .*\/slow after 1 redirect[\s\S]*load \d/,
  );
  expect(await pen.text('pen_navigate', { action: 'back' })).toContain('"Form"');
  expect(await pen.text('pen_navigate', { action: 'forward' })).toContain('"Slow"');
  expectError(await pen.call('pen_navigate', { action: 'forward' }), /history ends/);
  expect(await pen.text('pen_navigate', { url: `${site.url}/slow#part` })).toContain('/slow#part');
  expect(await pen.text('pen_navigate', { url: `${site.url}/gone` })).toContain('⚠ The server answered 404');
  expect(await pen.text('pen_navigate', { url: `${site.url}/hanging`, wait: 1 })).toContain('Still loading');
  expect(await pen.text('pen_navigate', { url: `${site.url}/never`, wait: 0.5 })).toContain('Still loading');
  await pen.text('pen_navigate', { url: site.url });
  expectError(await pen.call('pen_navigate', { url: `${site.url}/file` }), /no page to show/);
  const closed = await startSite({});
  await closed.close();
  expectError(await pen.call('pen_navigate', { url: closed.url }), /ERR_CONNECTION_REFUSED/);
});

test('steps are real input', async () => {
  const typed = { action: 'type', selector: '#name', text: 'Zoë 😀' };
  await interact(typed, { action: 'type', selector: '#size', text: 'Large' }, click('#send'));
  expect(await value('out.textContent')).toBe('true,Zoë 😀,l');
  await interact({ action: 'press', text: 'Control+k' });
  expect(await value('lastKey')).toBe('ctrl k');
  await interact({ action: 'scroll', text: '500' });
  await expect.poll(() => value('scrollY')).toBe(500);
  for (const [selector, result] of [
    ['#far', 'far'],
    ['.shadowed', 'shadow'],
  ]) {
    await interact(click(selector));
    expect(await value('out.textContent')).toBe(result);
  }
  expect((await interact(click('#later'), click('#late'), { action: 'wait', text: 'Late' })).isError).toBe(
    false,
  );
  expect((await interact(click('a'))).text).toMatch(/Now at .*\/slow/);
  expect(await value('document.readyState')).toBe('complete');
});

test('a step does nothing that a user could not', async () => {
  expectError(await interact(click('#off', 100)), /is disabled/);
  expectError(await interact(click('#under', 100)), /covered by div\.veil/);
  expectError(await interact(click('#send'), click('p', 100)), /Step 2 of 2: .*is hidden/);
  expectError(await interact({ action: 'press', text: 'Hyper' }), /no key named "Hyper"/);
});

test('an interaction reports only its own errors and requests', async () => {
  const { text } = await interact(click('#fail'));
  expect(text).toContain("TypeError: Cannot read properties of null (reading 'field')");
  expect(text).toMatch(/1 request \(1 failed\)[\s\S]*404 \| GET \| \/missing/);
  expect((await interact(click('#send'))).text).toContain('0 new errors, 0 requests');
});

test('a dialog waits for its step, in the same call or the next', async () => {
  await interact(click('#ask'), { action: 'dialog', text: 'Ada' });
  expect(await value('out.textContent')).toBe('Ada');
  expect((await interact(click('#ask'))).text).toContain('A dialog is open (prompt: "Who?")');
  expectError(await pen.call('pen_page_content'), /waiting on a dialog/);
  expect((await interact({ action: 'dialog', text: 'dismiss' })).text).toContain('dismissed');
  expect(await value('out.textContent')).toBe('');
});

test('the outline gives refs that work, also in a frame, until the page goes', async () => {
  const outline = await pen.text('pen_page_content');
  expect(outline).toMatch(/textbox "Name" value="old" \[e\d+\]/);
  expect(outline).not.toMatch(/Unseen|hunter2/);
  const ref = /button "Inside" \[(e\d+)\]/.exec(outline)?.[1] ?? '';
  await interact(click(ref));
  expect(await value('out.textContent')).toBe('framed');
  expect(await pen.text('pen_page_content', { selector: 'table' })).not.toContain('Order');
  await pen.text('pen_navigate', { action: 'reload' });
  expectError(await interact(click(ref)), /names no element/);
});

test('reads visible text as Markdown, and links', async () => {
  const text = await pen.text('pen_page_content', { mode: 'text' });
  for (const part of ['# Order', '[Onward](/redirect)', '| Pen \\| ink | 3 |', 'Shadowed'])
    expect(text).toContain(part);
  expect(text).not.toContain('Unseen');
  expect(await pen.text('pen_page_content', { mode: 'links' })).toContain('| Onward | /redirect |');
});

test('screenshots the viewport, an element or the page', async () => {
  const size = async (args: Record<string, unknown>) =>
    pngSize((await pen.call('pen_screenshot', args)).images[0].data);
  expect(await size({ selector: '#far' })).toEqual({ width: 120, height: 40 });
  expect((await size({ fullPage: true })).height).toBeGreaterThan(1990);
  expect((await size({ fullPage: true })).height).toBeLessThanOrEqual(2000);
  expect((await pen.call('pen_screenshot', { format: 'jpeg', quality: 30 })).images[0].data).toMatch(
    /^\/9j\//,
  );
});

test('emulation is in force, and said to be, until it is reset', async () => {
  await pen.text('pen_emulate', { device: 'iphone 14', latencyMs: 300 });
  expect(await pen.text('pen_navigate', { action: 'reload' })).toMatch(
    /Emulating: iPhone 14 390x844@3; custom network \(\+300ms\)/,
  );
  expect(await value('[innerWidth, devicePixelRatio, /iPhone/.test(navigator.userAgent)]')).toEqual([
    390,
    3,
    true,
  ]);
  expect(
    await value('const t = performance.now(); await fetch("/x"); performance.now() - t'),
  ).toBeGreaterThan(280);
  expect(pngSize((await pen.call('pen_screenshot')).images[0].data).height).toBeLessThanOrEqual(2000);
  await pen.text('pen_emulate', { networkThrottling: 'offline' });
  expect(await value('[navigator.onLine, innerWidth]')).toEqual([false, 390]);
  expect(await pen.text('pen_emulate', { device: 'reset' })).toContain('Nothing is emulated');
  expect(await value('[navigator.onLine, devicePixelRatio]')).toEqual([true, 1]);
});

test('evaluates as the console does', async () => {
  expect(await value('{ a: new Set([1]), b: Promise.name }')).toEqual({ a: [1], b: 'Promise' });
  expect(await value('async () => 6 * 7')).toBe(42);
  expect(await value('Promise.resolve([1, null])')).toEqual([1, null]);
  expect(await value('function twice(n) { return 2 * n }; twice(4)')).toBe(8);
  expect(await value('(() => 3)()')).toBe(3);
  expect(
    await pen.text('pen_evaluate', { expression: 'const loop = { n: 1 }; loop.self = loop; loop' }),
  ).toContain('{n: 1, self: Object}');
  expect(await pen.text('pen_evaluate', { expression: '0 / 0' })).toContain('NaN');
  expectError(
    await pen.call('pen_evaluate', { expression: 'Promise.reject(new RangeError("no"))' }),
    /RangeError: no/,
  );
});

test('storage shows names and sizes, and masks credentials', async () => {
  const local = await pen.text('pen_storage');
  expect(local).toContain('| theme | 9 B | dark |');
  expect(local).toContain('authToken');
  expect(local).not.toContain('3f9a8b7c6d5e4f3a2b1c');
  const cookies = await pen.text('pen_storage', { type: 'cookies' });
  expect(cookies).toContain('| sid | 18 B |');
  expect(cookies).not.toContain('cookie-secret-1');
});

test('counters flag a large DOM, and do not give 0 for work that was not counted', async () => {
  await value('document.body.innerHTML = "<i></i>".repeat(5000), 0');
  const text = await pen.text('pen_performance_metrics');
  expect(text).toContain('| DOM elements | 5,005 | ⚠ over 1,400 |');
  expect(text).toContain('not measured yet');
  expect(text).not.toContain('| Script |');
});
