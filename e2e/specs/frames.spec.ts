import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { expectError } from '../harness/expect-error.ts';
import type { Pen } from '../harness/mcp.ts';
import { pngSize } from '../harness/png.ts';
import { test, type Workday, workOn } from '../harness/workday.ts';

const CONTROLS = `<!doctype html><title>Controls</title>
<style>div { width: 120px; height: 30px; background: #ddd }</style><output></output>
<button id="pay" style="width: 80px; height: 30px" onclick="log('paid')">Pay</button><a href="/help">Help</a>
<input id="card" aria-label="Card" onchange="log(this.value)">
<input id="save" type="checkbox" onchange="log('saved')">
<select id="plan" onchange="log(this.value)"><option>Month<option>Year</select>
<input id="proof" type="file" hidden onchange="log(this.files[0].name)">
<div id="coupon" draggable="true" ondragstart="event.dataTransfer.setData('text', 'coupon')" onmouseenter="log('over'); onmouseenter = null"></div>
<div id="slot" ondragover="return false" ondrop="log(event.dataTransfer.getData('text'))"></div>
<script>const log = (word) => { document.querySelector('output').textContent += word + ';'; };</script>`;

const COMPONENTS = `<!doctype html><output></output><button hidden>Decoy</button>
<x-button id="one">One</x-button><x-button id="two"><b>Two</b></x-button><x-field></x-field><x-safe></x-safe>
<script>
const log = (word) => { document.querySelector('output').textContent += word + ';'; };
const fill = (host, mode, html) => Object.assign(host.attachShadow({ mode }), { innerHTML: html });
for (const host of [one, two]) fill(host, 'open', '<button><slot></slot></button>').firstChild.onclick = () => log(host.id);
fill(document.querySelector('x-field'), 'open', '<input><p>Shadow words</p>').firstChild.oninput = (event) => log(event.data);
fill(document.querySelector('x-safe'), 'closed', '<button id="locked">Locked</button>').firstChild.onclick = () => log('closed');
</script>`;

const click = (selector: string, ms?: number) => ({ action: 'click', selector, ms });
const interact = (pen: Pen, ...steps: object[]) => pen.text('pen_interact', { steps });
const refOf = (outline: string, name: string): string =>
  new RegExp(`"${name}".* \\[(\\w+)\\]`).exec(outline)?.[1] ?? '';

/** The page holds a frame of another site, far down and scaled, which holds the controls in a frame of a third. */
function serveNested({ site }: Workday, innerHost: string): void {
  const frame = (host: string, path: string, style: string): string =>
    `<iframe id="${path}" src="http://${host}:${site.port}/${path}" style="${style}"></iframe>`;
  site.routes['/controls'] = CONTROLS;
  site.routes['/middle'] = frame(innerHost, 'controls', 'width: 600px; height: 250px; padding: 20px');
  site.routes['/outer'] =
    `<input id="before"><p style="height: 2000px"></p>${frame('127.0.0.1', 'middle', 'width: 700px; height: 330px; scale: 0.5')}`;
}

test('every step, the outline, text and screenshots reach frames of other sites', async ({ day }) => {
  const root = join(day.account.dir, 'framed-project');
  mkdirSync(root, { recursive: true });
  writeFileSync(join(root, 'id.txt'), 'me');
  const pen = await day.agent('agent', ['--project-root', root]);
  serveNested(day, 'shop.test');
  await workOn(day, pen, '/outer');
  const outline = await pen.text('pen_page_content');
  expect(outline).toMatch(/iframe\n +iframe\n[\s\S]*button "Pay" \[f\d+e\d+\]/);
  const reply = await interact(
    pen,
    click(refOf(outline, 'Pay')),
    { action: 'type', selector: '#card', text: '4242' },
    { action: 'press', text: 'Tab' },
    { action: 'check', selector: '#middle >>> #controls >>> #save' },
    { action: 'select', selector: 'frame/0 >>> frame/0 >>> #plan', text: 'Year' },
    { action: 'upload', selector: '#proof', text: 'id.txt' },
    { action: 'hover', selector: '#coupon' },
    { action: 'drag', selector: '#coupon', text: '#slot' },
    { action: 'wait', text: 'coupon;' },
  );
  expect(reply).toContain('Input inside a frame is not timed');
  expect(await pen.text('pen_page_content', { mode: 'text' })).toContain(
    'paid;4242;saved;Year;id.txt;over;coupon;',
  );
  expect(await pen.text('pen_page_content', { mode: 'links' })).toContain('shop.test');
  expect(await pen.text('pen_accessibility_check', { selector: '#plan' })).toContain('select-name');
  const { images } = await pen.call('pen_screenshot', { selector: '#pay' });
  expect(pngSize(images[0].data)).toEqual({ width: 40, height: 15 });
  await interact(pen, click('text/Help'), { action: 'wait', text: 'Not found' });
  expectError(await pen.call('pen_interact', { steps: [click(refOf(outline, 'Pay'))] }), /names no element/);
});

test('a frame of a site that is not allowed is neither read nor given input', async ({ day, pen }) => {
  serveNested(day, 'bank.example');
  await workOn(day, pen, '/outer');
  for (const mode of ['outline', 'text']) {
    const content = await pen.text('pen_page_content', { mode });
    expect(content).toMatch(/not read: http:\/\/bank\.example:\d+ is not an allowed site/);
    expect(content).not.toContain('Pay');
  }
  const refused = async (...steps: object[]) =>
    expectError(await pen.call('pen_interact', { steps }), /bank\.example:\d+ is not an allowed site/);
  await refused(click('#pay', 100));
  await refused(click('#middle'));
  const tab = { action: 'press', text: 'Tab' };
  await refused(click('#before'), tab, { action: 'wait', ms: 200 }, tab, tab, {
    action: 'press',
    text: 'Enter',
  });
});

test('selectors reach open and closed shadow roots, and what their slots show', async ({ day, pen }) => {
  day.site.routes['/components'] = COMPONENTS;
  await workOn(day, pen, '/components');
  await interact(
    pen,
    click('button'),
    click('#two >>> button'),
    { action: 'type', selector: 'x-field', text: 'k' },
    { action: 'wait', text: 'Shadow words' },
    click('#locked'),
    click('aria/Locked[role="button"]'),
    click('xpath///x-button[1]'),
  );
  expect(await pen.text('pen_page_content', { mode: 'text' })).toMatch(
    /one;two;k;closed;closed;one;[\s\S]*Locked/,
  );
  expectError(await pen.call('pen_interact', { steps: [click('#two >>>')] }), /not a valid selector/);
});
