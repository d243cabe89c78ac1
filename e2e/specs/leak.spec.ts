import { readdirSync } from 'node:fs';
import { expect, test } from '@playwright/test';
import { expectError } from '../harness/expect-error.ts';
import { startLeakSite } from '../harness/leak-site.ts';
import { LAUNCHED, type Pen, startPen } from '../harness/mcp.ts';
import type { Site } from '../harness/site.ts';
import { faultsIn, hunt, LEAKS, LOOK_ALIKES } from '../sites/leaks/cases.ts';

/** The fewest rounds that give a verdict, and enough to fill the cache. The benchmark uses the defaults. */
const BRIEF = { repeat: 3, confirm: 0 };
const CONFIRMED = { repeat: 3, confirm: 12 };

let site: Site;
let pen: Pen;
let extensionOnly: Pen;

test.beforeAll(async () => {
  [site, pen, extensionOnly] = await Promise.all([
    startLeakSite(),
    startPen(),
    startPen([...LAUNCHED, '--no-deep']),
  ]);
});

test.afterAll(() => Promise.all([pen.close(), extensionOnly.close(), site.close()]));

for (const leak of LEAKS) {
  test(`${leak.name}: the leak is found with its holder and line, with and without the deep link`, async () => {
    const rounds = leak.name === 'react' ? CONFIRMED : BRIEF;
    const [deep, census] = await Promise.all([
      hunt(pen, site.url, leak, rounds),
      hunt(extensionOnly, site.url, leak, rounds),
    ]);
    expect(faultsIn(deep, leak, 'snapshots'), deep).toEqual([]);
    expect(deep).not.toContain('extension alone');
    expect(faultsIn(census, leak, 'census'), census).toEqual([]);
    expect(census).toMatch(/extension alone.*Drop --no-deep\.$/m);
  });
}

for (const page of LOOK_ALIKES) {
  test(`${page.name}: no leak, with and without the deep link`, async () => {
    const replies = await Promise.all(
      [pen, extensionOnly].map((each) => hunt(each, site.url, page, CONFIRMED)),
    );
    for (const reply of replies) expect(reply).toContain('Verdict: no leak');
  });
}

test("a worker's heap is weighed, and no line is guessed for it", async () => {
  const page = { name: 'worker-heap', path: '/leaky/worker-heap', clicks: ['#go'] };
  const reply = await hunt(extensionOnly, site.url, page, CONFIRMED);
  // 50,000 numbers of eight bytes.
  expect(reply).toMatch(/^1\. .*A worker's heap grows.*\+(39|40)\d\.\d kB per round$/m);
});

test('a finding gives the planted bytes, and leads into the one snapshot that is kept', async () => {
  const snapshots = () =>
    readdirSync(pen.home, { recursive: true, encoding: 'utf8' }).filter((name) =>
      name.includes('.heapsnapshot'),
    );
  site.routes['/buffers'] =
    '<button id="go" onclick="kept.push(new ArrayBuffer(1e6))">Go</button><script>window.kept = []</script>';
  const before = snapshots().length;
  const reply = await hunt(pen, site.url, { name: 'buffers', path: '/buffers', clicks: ['#go'] }, BRIEF);
  expect(reply).toContain('+1 Array entries (ArrayBuffer), +1.0 MB per round at /buffers:1');
  expect(snapshots()).toHaveLength(before + 1);
  const args = JSON.parse(/pen_heap_inspect (\{.*\})/.exec(reply)?.[1] ?? '');
  expect(await pen.text('pen_heap_inspect', args)).toContain('window.kept → Array');
});

test('steps that cannot show a leak get no verdict on one', async () => {
  const url = `${site.url}/leaky/global-map`;
  await pen.text('pen_navigate', { action: 'new', url });
  expectError(await pen.call('pen_find_leak'), /no action to repeat/);
  const missing = [{ action: 'click', selector: '#absent', ms: 100 }];
  expectError(await pen.call('pen_find_leak', { steps: missing }), /#absent/);
  expect(await pen.text('pen_find_leak', { steps: [{ action: 'reload' }] })).toMatch(
    /Verdict: inconclusive[\s\S]*loads a new document/,
  );
});

test('a page that grows while it sits there is found by duration', async () => {
  site.routes['/idle'] = `<script>window.readings = [];
    setInterval(() => readings.push(new Array(500).fill(0.5)), 50);
    window.latest = []; setInterval(() => { latest.push({}); latest.splice(0, latest.length - 5) }, 50)</script>`;
  await extensionOnly.text('pen_navigate', { action: 'new', url: `${site.url}/idle` });
  const reply = await extensionOnly.text('pen_find_leak', { duration: 3 });
  expect(reply).toMatch(/Verdict: leak[\s\S]*^1\. .*Array entries \(Array\) per minute at \/idle:2$/m);
  expect(reply).not.toMatch(/^2\. /m);
});

test('text that grows in a closure is found by snapshots, though no count shows it', async () => {
  site.routes['/text'] = `<button id="go">Go</button><script type="module">let log = '';
    go.onclick = () => { log += Array.from({ length: 100 }, Math.random).join() }</script>`;
  const reply = await hunt(pen, site.url, { name: 'text', path: '/text', clicks: ['#go'] }, { confirm: 8 });
  expect(reply).toMatch(/Verdict: leak[\s\S]*Growing string[\s\S]*variable log/);
});

test('a hunt stops early at a plain answer, and leaves the page as it was', async () => {
  site.routes['/plain'] = `<button id="go">Go</button><script>window.handlers = [];
    const originals = () => [setTimeout, Worker, EventTarget.prototype.addEventListener, Object.getPrototypeOf(handlers)];
    const before = originals();
    go.onclick = () => { handlers.push(() => {}); addEventListener('resize', () => {}) };
    onkeydown = () => { document.title = originals().every((each, at) => each === before[at]) ? 'untouched' : 'changed' }</script>`;
  await pen.text('pen_navigate', { action: 'new', url: `${site.url}/plain` });
  const reply = await pen.text('pen_find_leak', { steps: [{ action: 'click', selector: '#go' }] });
  expect(reply).toContain('Ran a warm-up and 5 rounds, then 8 more');
  await pen.text('pen_interact', { steps: [{ action: 'press', text: 'a' }] });
  expect(await pen.text('pen_list_pages')).toContain('untouched');
});

test('earlier pages of a launched tab are not in the heap that a hunt measures', async () => {
  site.routes['/heavy'] = '<script>window.rows = Array.from({ length: 1e6 }, (_, id) => ({ id }))</script>';
  await extensionOnly.text('pen_navigate', { action: 'new', url: `${site.url}/heavy` });
  const steps = [{ action: 'click', selector: '#go' }];
  const url = `${site.url}/clean/weak-map`;
  const reply = await extensionOnly.text('pen_find_leak', { url, steps, ...BRIEF });
  expect(Number(/→ ([\d.]+) MB \(/.exec(reply)?.[1]), reply).toBeLessThan(5);
});
