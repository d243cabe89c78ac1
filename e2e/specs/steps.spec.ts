import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@playwright/test';
import { expectError } from '../harness/expect-error.ts';
import { finalText } from '../harness/jobs.ts';
import { LAUNCHED, type Pen, removeDir, startPen, tempDir } from '../harness/mcp.ts';
import { type Site, startSite } from '../harness/site.ts';

const CONTROLS = `<!doctype html><title>Controls</title>
<style>div { width: 150px; height: 50px; margin: 10px; background: #ddd }</style>
<div id="cell" ondblclick="log('double', event.isTrusted)" oncontextmenu="log('menu', event.button); return false">Cell</div>
<div id="card" draggable="true" ondragstart="event.dataTransfer.setData('text', 'card 7')">Card</div>
<div id="knob" onpointerdown="window.moves = 0">Knob</div>
<div id="bin" ondragover="return false" ondrop="log('dropped', event.dataTransfer.getData('text'))"
  onpointerup="if (window.moves > 5) log('released')">Bin</div>
<label id="terms"><input type="checkbox" style="display: none" onchange="log('terms', this.checked)">Terms</label>
<select id="size" onchange="log('size', this.value)"><option>Small<option disabled>Sold out<option value="l">Large</select>
<input id="file" type="file" hidden onchange="(async ([file]) => log(file.name, file.type, await file.text()))(this.files)">
<input id="tick" type="checkbox"><input id="pick" type="file"><input id="fixed" readonly><input id="day" type="date">
<input id="amount" type="number"><input id="pin" maxlength="4"><input id="deaf" onkeydown="return false"><button id="go">Go</button>
<input id="note" oninput="out.textContent = this.value">
<output id="out"></output>
<script>
const log = (...words) => { out.textContent += words.join(' ') + ';'; };
onpointermove = (event) => { if (event.buttons) window.moves++; };
</script>`;

/** One task that is longer than a page may stall. */
const busyPage = (work: string): string => `<!doctype html><p>Started</p>
<button onclick="setTimeout(work, 300)">Later</button><button id="now" onclick="work()">Now</button>
<script>
function work() {
  for (const end = Date.now() + 15_000; Date.now() < end; ) { for (let i = 0; i < 1e7; i++); ${work} }
  document.querySelector('p').textContent = 'Finished';
}
</script>`;

let site: Site;
let pen: Pen;
let folder: string;

const interact = (...steps: object[]) => pen.call('pen_interact', { steps });
const logged = () => pen.text('pen_page_content', { mode: 'text', selector: '#out' });

test.beforeAll(async () => {
  folder = tempDir();
  mkdirSync(join(folder, 'project'));
  site = await startSite({
    '/': CONTROLS,
    '/computing': busyPage(''),
    '/rendering': busyPage("document.body.append(document.createElement('i'))"),
  });
  pen = await startPen([...LAUNCHED, '--project-root', join(folder, 'project')]);
});

test.beforeEach(() => pen.text('pen_navigate', { url: site.url }).then(() => {}));

test.afterAll(async () => {
  await Promise.all([pen.close(), site.close()]);
  removeDir(folder);
});

test('double-clicks, right-clicks and drags, natively and by pointer', async () => {
  await pen.text('pen_interact', {
    steps: [
      { action: 'dblclick', selector: '#cell' },
      { action: 'rightclick', selector: '#cell' },
      { action: 'drag', selector: '#card', text: '#bin' },
      { action: 'drag', selector: '#knob', text: '#bin' },
    ],
  });
  expect(await logged()).toContain('double true;menu 2;dropped card 7;released;');
  expectError(
    await interact({ action: 'drag', selector: '#card', text: '#no', ms: 100 }),
    /No element matches "#no"/,
  );
  expectError(await interact({ action: 'drag', selector: '#card' }), /target's selector in `text`/);
});

test('checks only what is not checked, and selects', async () => {
  const check = { action: 'check', selector: '#terms' };
  const select = { action: 'select', selector: '#size', text: 'Large' };
  await pen.text('pen_interact', { steps: [check, check, { ...check, text: 'off' }, select] });
  expect(await logged()).toContain('terms true;terms false;size l;');
  expectError(await interact({ ...check, selector: '#cell' }), /no checkbox/);
  expectError(await interact({ ...select, text: 'Huge' }), /no option/);
  expectError(await interact({ ...select, selector: '#cell' }), /not a <select>/);
});

test('a step that cannot do its job fails, and says which would', async () => {
  const cases: [string, string, RegExp][] = [
    ['#tick', 'on', /Use a check step/],
    ['#pick', 'a.txt', /Use an upload step/],
    ['#go', 'x', /is a button/],
    ['#fixed', 'x', /read-only/],
    ['#day', '31/03/2025', /such as 2025-03-31/],
    ['#amount', 'ten', /only a number/],
    ['#pin', '123456', /at most 4 characters/],
    ['#deaf', 'x', /rejected the keys/],
    ['#size', 'Sold out', /option is disabled/],
    ['#cell', 'x', /no keyboard input/],
  ];
  expectError(await interact({ action: 'type', text: 'x' }), /No element has the focus/);
  for (const [selector, text, reason] of cases)
    expectError(await interact({ action: 'type', selector, text }), reason);
  expectError(await interact({ action: 'press', selector: '#cell', text: 'a' }), /cannot take the focus/);
});

test('editing shortcuts edit, and null in a step means absent', async () => {
  const press = (text: string) => ({ action: 'press', text, selector: null, url: null, ms: null });
  const keys = ['Meta+A', 'Meta+x', 'Meta+v', 'ControlOrMeta+v', 'Meta+ArrowLeft', 'Shift+c', 'Shift+1'];
  await pen.text('pen_interact', {
    steps: [{ action: 'type', selector: '#note', text: 'ab' }, ...keys.map(press)],
  });
  expect(await logged()).toMatch(/^C!abab$/m);
});

test('uploads a file of the project, and none from outside it', async () => {
  for (const path of ['project/rows.csv', 'private.txt']) writeFileSync(join(folder, path), 'a,é');
  const upload = (text: string) => ({ action: 'upload', selector: '#file', text });
  for (const outside of ['../private.txt', join(folder, 'private.txt')])
    expectError(await interact({ action: 'check', selector: '#terms' }, upload(outside)), /outside/);
  await pen.text('pen_interact', { steps: [upload('rows.csv'), { action: 'wait', text: 'rows.csv' }] });
  expect(await logged()).toMatch(/^rows\.csv text\/csv a,é;$/m);
  expectError(await interact({ ...upload('rows.csv'), selector: '#cell' }), /no enabled file input/);
});

test('a long task is no hang during a wait that was asked for, or while the page changes', async () => {
  const other = await startPen(['--no-auto-launch'], { home: pen.home });
  await pen.text('pen_navigate', { url: `${site.url}/computing` });
  await other.text('pen_navigate', { action: 'new', url: `http://127.0.0.1:${site.port}/rendering` });
  const finished = { action: 'wait', text: 'Finished' };
  const replies = await Promise.all([
    finalText(pen, 'pen_interact', {
      steps: [
        { action: 'click', selector: 'button' },
        { ...finished, ms: 25_000 },
      ],
    }),
    finalText(other, 'pen_interact', { steps: [{ action: 'click', selector: '#now' }, finished] }),
  ]).finally(() => other.close());
  for (const reply of replies) expect(reply).toContain('wait for "Finished"');
});
