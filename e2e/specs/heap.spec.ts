import { readdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@playwright/test';
import { expectError } from '../harness/expect-error.ts';
import { type Pen, ROOT, removeDir, startPen, tempDir } from '../harness/mcp.ts';
import { type Site, startSite } from '../harness/site.ts';
import { startViteApp } from '../harness/vite-app.ts';

let pen: Pen;
let site: Site;
let first: { id: string; text: string };

const click = (...selectors: string[]) =>
  pen.text('pen_interact', { steps: selectors.map((selector) => ({ action: 'click', selector })) });

async function snapshot(args = {}): Promise<{ id: string; text: string }> {
  const text = await pen.text('pen_heap_snapshot', args);
  return { id: /heap-\w+/.exec(text)?.[0] ?? '', text };
}

const inspect = (args: Record<string, unknown>) =>
  pen.text('pen_heap_inspect', { snapshot: first.id, ...args });

const storedSnapshots = () =>
  readdirSync(join(pen.home, 'captures')).filter((name) => name.includes('.heapsnapshot'));

test.beforeAll(async () => {
  site = await startSite({}, join(ROOT, 'e2e/sites/heap'));
  pen = await startPen();
  await pen.text('pen_navigate', { url: site.url });
  first = await snapshot({ includeDOM: true });
});

test.afterAll(async () => {
  await pen.close();
  await site.close();
});

test('a snapshot names the largest holders, the classes and the detached DOM', () => {
  expect(first.text).toMatch(
    /kB: window\.cache → Map .*\n +holds 1,000 × Order .* → 1,000 × Array .* → 2,000 × Item/,
  );
  expect(first.text).toMatch(/\| Link \| 50,000 \|.*\/app\.js:15 \|/);
  expect(first.text).toMatch(/\| Thumbnail \| 50 \| .* \| 5\d\d\.\d kB \|/);
  expect(first.text).toMatch(/\| 30 \| 90 \| .* window\.removed → Array\[\*\] → Detached <div\.card>/);
});

for (const [className, count, path] of [
  ['Item', '2,000', 'window.cache → Map entry → Order.items → Array[*] → Item'],
  ['ResizeState', '20', 'window listener → closure onResize (/app.js:49) captures state → ResizeState'],
  ['Poll', '7', 'timer on window → closure (anonymous) (/app.js:56) captures poll → Poll'],
  ['Plugin', '40', 'module variable registry (/module.js) → Object[*] → Plugin'],
  ['Link', '50,000', 'window.history_ → Link'],
]) {
  test(`the path to every ${className} reads like its code`, async () => {
    const text = await inspect({ className });
    expect(text).toContain(`${count} instances`);
    expect(text).toContain('held in 1 way');
    expect(text).toContain(path);
  });
}

test('one object shows all its holders, and its secrets stay masked in every view', async () => {
  const instances = await inspect({ className: 'account', view: 'instances' });
  const nodeId = Number(/"nodeId":(\d+)/.exec(instances)?.[1]);
  const paths = await inspect({ nodeId });
  expect(paths).toContain('window.account → Account');
  expect(paths).toMatch(/window\.session → .*\.user → Account/);
  const fields = await inspect({ nodeId, view: 'instances' });
  expect(fields).toContain('| password |');
  expect(instances + fields).not.toContain('correct-horse');
});

test('dominators and duplicate strings', async () => {
  expect(await inspect({ className: 'Order', view: 'dominators' })).toMatch(
    /\| Item \| 2,000 \|[\s\S]*\| Map \| 1,000 \|/,
  );
  expect(await inspect({ view: 'strings' })).toMatch(/\| item-x+…? \| 2,000 \|.*Item\.label/);
});

test('an unknown class or object is refused with a way on', async () => {
  const ask = async (args: object) =>
    (await pen.call('pen_heap_inspect', { snapshot: first.id, ...args })).text;
  expect(await ask({ className: 'Thumb' })).toMatch(/Error: .*no instance[\s\S]*Similar: Thumbnail/);
  expect(await ask({ nodeId: 4_000_000_001 })).toContain('no object with the ID');
});

test('a file that is empty, cut short, of another kind or too large is refused with the reason', async () => {
  const whole = readFileSync(join(pen.home, 'captures', storedSnapshots()[0]));
  const dir = tempDir();
  const files = {
    'is empty': '',
    'is truncated': whole.subarray(0, whole.length >> 1),
    'heap snapshot': '{"traceEvents":[{"ph":"X"}]}',
    'too large': whole.subarray(0, 5000),
  };
  const reader = await startPen(['--no-auto-launch', '--project-root', dir]);
  try {
    for (const [reason, content] of Object.entries(files)) {
      const file = join(dir, 'saved.heapsnapshot');
      writeFileSync(file, content);
      if (reason === 'too large') truncateSync(file, 4_100_000_000);
      expectError(await reader.call('pen_heap_inspect', { snapshot: file }), new RegExp(reason));
    }
  } finally {
    await reader.close();
    removeDir(dir);
  }
});

test('a diff gives what grew and what holds it, and not what was only replaced', async () => {
  await click('#orders', '#redraw', '#readings');
  const text = await pen.text('pen_heap_diff', { snapshotA: first.id, snapshotB: (await snapshot()).id });
  expect(text).toMatch(/200 new Order .*\n +Held by window\.cache → Map entry → Order/);
  expect(text).toMatch(/storage of one Array grew .*\n +Held by window\.readings/);
  expect(text).toContain('| Order | 200 | 0 | +200 |');
  expect(text).not.toContain('new Row');
  expect(text).not.toContain('different page loads');
});

test('tracking gives the stack of what survives, and holds the lock meanwhile', async () => {
  await pen.text('pen_heap_track', { action: 'start' });
  expect((await pen.call('pen_heap_track', { action: 'start' })).text).toContain('already recording');
  expect((await pen.call('pen_heap_snapshot')).text).toContain('lock is held by pen_heap_track');
  await click('#orders');
  const text = await pen.text('pen_heap_track', { action: 'stop' });
  expect(text).toMatch(/kB: Order \(\/app\.js:9\) ← addOrders \(\/app\.js:35\) ← onAddOrders/);
  expect(text).toContain('| Item | 400 |');
  expect(text).toMatch(/^1\. \[warning\] 200 new Order/m);
  expect((await pen.call('pen_heap_track', { action: 'stop' })).text).toContain('is not recording');
});

for (const trackAllocations of [true, false]) {
  test(`tracking ${trackAllocations ? 'with' : 'without'} stacks counts what survives, and no garbage`, async () => {
    await pen.text('pen_heap_track', { action: 'start', trackAllocations });
    await click('#orders', '#churn');
    const text = await pen.text('pen_heap_track', { action: 'stop' });
    expect(text).toContain('| Order | 200 |');
    expect(text).toContain('| Item | 400 |');
    expect(text).toMatch(/kB in [\d,]+ objects is still alive/);
    expect(text).not.toMatch(/\d\d\.\d kB: makeGarbage/);
  });
}

test('sampling counts garbage unless asked for live objects only', async () => {
  const sample = async (args: object): Promise<string> => {
    await pen.text('pen_heap_sampling', { action: 'start', ...args });
    await click('#churn');
    return pen.text('pen_heap_sampling', { action: 'stop' });
  };
  expect(await sample({})).toMatch(/makeGarbage allocates .* \(\d\d\.\d MB\) at \/app\.js:72/);
  expect(await sample({ liveOnly: true })).not.toMatch(/\| makeGarbage \| [\d.]+ MB/);
});

test('a minified class is found by its original name, and a diff across page loads says so', async () => {
  const app = await startViteApp();
  try {
    await pen.text('pen_navigate', { action: 'new', url: app.url });
    await click('#leak', '#leak', '#leak');
    const { id, text } = await snapshot();
    expect(text).toMatch(/\| ViewedProduct \| 3 \|.*src\/history\.ts:1 \|/);
    expect(await inspect({ snapshot: id, className: 'ViewedProduct' })).toContain(
      'module variable viewed (src/history.ts:5) → Array[*] → ViewedProduct',
    );
    const diff = await pen.text('pen_heap_diff', { snapshotA: first.id, snapshotB: id });
    expect(diff).toContain('different page loads');
    expect(diff).not.toContain('By object ID');
  } finally {
    await app.close();
  }
});

for (const ending of ['tab is closed', 'call is cancelled']) {
  test(`no partial file and no held lock remain when the ${ending} mid-snapshot`, async () => {
    await pen.text('pen_navigate', { action: 'new', url: site.url });
    await click('#bulk');
    const stored = storedSnapshots();
    const cancel = new AbortController();
    const options = { signal: cancel.signal };
    const taking = pen.call('pen_heap_snapshot', {}, options).catch(() => undefined);
    await expect.poll(() => storedSnapshots().length, { intervals: [5] }).toBe(stored.length + 1);
    if (ending === 'call is cancelled') cancel.abort();
    else await pen.text('pen_navigate', { action: 'close' });
    const reply = await taking;
    if (ending === 'tab is closed') expect(reply?.text).toMatch(/^Error: [\s\S]*closed/);
    await expect.poll(storedSnapshots).toEqual(stored);
    await expect.poll(() => pen.text('pen_status')).not.toContain('pen_heap_snapshot (');
    if (ending === 'tab is closed') await pen.text('pen_navigate', { action: 'new', url: site.url });
    // After a cancel, the browser still sends the first snapshot's chunks. They must not end up in this one.
    expect((await snapshot()).text).toContain(
      `| Order | ${ending === 'tab is closed' ? '1,000' : '21,000'} |`,
    );
  });
}
