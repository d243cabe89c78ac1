import { expect, test } from '@playwright/test';
import fc from 'fast-check';
import { LAUNCHED, type Pen, startPen } from '../harness/mcp.ts';
import { type Site, startSite } from '../harness/site.ts';
import { EVERY_ODDITY, type OddPage, oddPage, oddPages } from '../sites/leaks/odd-objects.ts';

const HUNT = { steps: [{ action: 'click', selector: '#go' }], repeat: 3, confirm: 0 };

let site: Site;
let pen: Pen;
let extensionOnly: Pen;

test.beforeAll(async () => {
  [site, pen, extensionOnly] = await Promise.all([
    startSite({ '/frame': 'Another site' }),
    startPen(),
    startPen([...LAUNCHED, '--no-deep']),
  ]);
});

test.afterAll(() => Promise.all([pen.close(), extensionOnly.close(), site.close()]));

async function open(each: Pen, page: OddPage): Promise<void> {
  site.routes['/odd'] = oddPage(page, `http://127.0.0.1:${site.port}/frame`);
  await each.text('pen_navigate', { url: `${site.url}/odd` });
  await each.text('pen_interact', { steps: [{ action: 'wait', selector: '#ready' }] });
}

async function expectPlantedLeak(each: Pen): Promise<void> {
  const reply = await each.text('pen_find_leak', HUNT);
  expect(reply).toMatch(/Verdict: leak[\s\S]*^1\. .*\+1 Array entries \(Planted\).* at \/odd:2$/m);
  expect(reply).not.toMatch(/^2\. |could not be counted/m);
}

test('no object of a page, and no replaced built-in, ends a census or a hunt or changes its answer', async () => {
  const property = fc.asyncProperty(oddPages, async (page) => {
    await open(extensionOnly, page);
    expect(await extensionOnly.text('pen_heap_snapshot', { maxOutputLines: 1000 })).toContain('Heap census');
    await expectPlantedLeak(extensionOnly);
    expect(await extensionOnly.text('pen_list_pages')).toMatch(/\| 0 \|/);
  });
  await fc.assert(property, { seed: 1, numRuns: 5, examples: [[EVERY_ODDITY]], endOnFailure: true });
});

test('nor with the deep link', async () => {
  await open(pen, EVERY_ODDITY);
  await expectPlantedLeak(pen);
});

test('where no script can count, snapshots give the verdict, and no advice names a link that is on', async () => {
  const page = { objects: [], tamperings: ['Array.prototype[Symbol.iterator] = () => { throw 1 };'] };
  await Promise.all([open(pen, page), open(extensionOnly, page)]);
  const [deep, blind] = await Promise.all(
    [pen, extensionOnly].map((each) => each.text('pen_find_leak', HUNT)),
  );
  expect(deep).toMatch(/Verdict: leak[\s\S]*could not be counted.*rests on heap snapshots/);
  expect(deep).toContain('window.kept → Array[*] → Planted');
  expect(deep).not.toContain('deep link');
  expect(blind).toMatch(/Verdict: inconclusive[\s\S]*could not be counted/);
});
