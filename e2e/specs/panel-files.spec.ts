import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { brotliCompressSync, gzipSync } from 'node:zlib';
import { expect, type Locator, test } from '@playwright/test';
import { zipSync } from 'fflate';
import { type DevToolsSession, openDevTools } from '../harness/devtools.ts';
import { saveHeapSnapshot } from '../harness/heap-snapshots.ts';
import { type Site, startSite } from '../harness/site.ts';
import { harOf, profileOf } from '../sites/captures.ts';

const MARKUP = '<img src=x onerror=alert(1)>';
const PAGE = `<!doctype html><title>${MARKUP}</title><h1 id="${MARKUP}">Orders</h1><script>
  class Order { items = new Array(100).fill(0.5); }
  window.orders = new Map(Array.from({ length: 1000 }, (_, id) => [id, new Order()]));
  const Named = { '${MARKUP}': class {} }['${MARKUP}'];
  window.named = Array.from({ length: 500 }, () => new Named());
  console.error('${MARKUP}');
</script>`;

test.describe.configure({ mode: 'serial' });

let site: Site;
let session: DevToolsSession;

test.beforeAll(async () => {
  site = await startSite({ '/': PAGE });
  session = await openDevTools(site.url);
});

test.afterAll(async () => {
  await session?.close();
  await site?.close();
});

const view = (): Locator => session.panel.getByRole('tabpanel');

function write(name: string, content: string | Uint8Array): string {
  writeFileSync(join(session.home, name), content);
  return join(session.home, name);
}

test('an opened heap snapshot lists classes, and a class opens its retainer path', async () => {
  const path = join(session.home, 'orders.heapsnapshot');
  await saveHeapSnapshot(session.page, path);
  await session.openFile(path);
  const orders = view().getByRole('row', { name: /^Order 1,000 / });
  await orders.click();
  await expect(view().getByRole('complementary')).toContainText(/1,000.*window\.orders → Map entry/);
});

test('a dropped file opens by its content, whatever its name', async () => {
  const bytes = [...gzipSync(JSON.stringify(harOf(25)))];
  await session.panel.evaluate((content) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([new Uint8Array(content)], 'download (2)'));
    document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
  }, bytes);
  await expect(view().getByRole('status')).toHaveText('25 requests');
});

test('files that are no captures are named, and do not keep a good one from opening', async () => {
  await session.openFile([
    write('notes.txt', 'Buy milk'),
    write('empty.json', ''),
    write('good.cpuprofile', JSON.stringify(profileOf(1000, MARKUP))),
  ]);
  await expect(session.panel.getByRole('alert')).toContainText(/notes\.txt.*empty\.json/);
  await expect(view().getByRole('grid', { name: 'Functions' })).toContainText(MARKUP);
  await session.show('Files');
  await expect(view().getByRole('row')).toHaveCount(4);
});

test('a zipped HAR opens, and Brotli opens or is named as what this browser lacks', async () => {
  const text = Buffer.from(JSON.stringify(harOf(7)));
  await session.openFile(write('run.har.zip', zipSync({ 'har.har': text })));
  await expect(view().getByText('7 requests', { exact: true })).toBeVisible();
  await session.openFile(write('run.har.br', brotliCompressSync(JSON.stringify(harOf(9)))));
  await expect(session.panel.getByText(/^9 requests$|run\.har\.br.*cannot decompress Brotli/)).toBeVisible();
});

test("a page's markup shows as text", async () => {
  await session.show('Overview');
  await session.button('Diagnose').click();
  await expect(view().getByRole('article').filter({ hasText: 'console error' })).toContainText(MARKUP, {
    timeout: 60_000,
  });
  await session.show('Memory');
  await session.button('Census').click();
  await expect(view().getByRole('grid').first()).toContainText(MARKUP);
  // The filmstrip's frames are the panel's own images.
  await expect(session.panel.locator('img:not([src^="data:image/jpeg;base64,"])')).toHaveCount(0);
});
