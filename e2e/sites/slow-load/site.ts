import { randomBytes } from 'node:crypto';
import { crc32, deflateSync } from 'node:zlib';
import { type Site, startSite } from '../../harness/site.ts';

/** Noise does not compress, so the file is large and Chrome counts it as content. */
function noisePng(width: number, height: number): Buffer {
  const chunk = (type: string, data: Buffer): Buffer => {
    const body = Buffer.concat([Buffer.from(type), data]);
    const out = Buffer.alloc(body.length + 8);
    out.writeUInt32BE(data.length);
    body.copy(out, 4);
    out.writeUInt32BE(crc32(body), body.length + 4);
    return out;
  };
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, 8, 0, 0, 0, 0]);
  header.writeUInt32BE(width);
  header.writeUInt32BE(height, 4);
  const rows = randomBytes((width + 1) * height);
  for (let row = 0; row < height; row++) rows[row * (width + 1)] = 0;
  const parts = [chunk('IHDR', header), chunk('IDAT', deflateSync(rows)), chunk('IEND', Buffer.alloc(0))];
  return Buffer.concat([Buffer.from('89504e470d0a1a0a', 'hex'), ...parts]);
}

const PAGE = `<!doctype html><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<title>Slow load</title>
<script>
  window.observed = { cls: 0 };
  const watch = (type, take) =>
    new PerformanceObserver((list) => list.getEntries().forEach(take)).observe({ type, buffered: true });
  watch('largest-contentful-paint', (entry) => { observed.lcpMs = entry.startTime; });
  watch('layout-shift', (entry) => { observed.cls += entry.value; });
</script>
<script src="/blocking.js"></script>
<div id="top"></div>
<p id="intro" style="height:300px">A short line that is painted first.</p>
<script src="/app.js" defer></script>
<script src="THIRD_PARTY/tag.js" async></script>`;

const APP = `function hydrate() {
  const end = Date.now() + 200;
  while (Date.now() < end);
}
function addHero() {
  const hero = Object.assign(new Image(), { id: 'hero', src: '/hero.png' });
  document.querySelector('#top').append(hero);
}
setTimeout(function boot() {
  performance.mark('boot');
  hydrate();
  performance.measure('hydration', 'boot');
  setTimeout(addHero, 900);
}, 150);`;

const TAG = `setTimeout(function track() {
  const end = Date.now() + 120;
  while (Date.now() < end);
}, 400);`;

/**
 * Paints a line of text behind a blocking script, runs two long tasks, and over a second later, with the
 * network long quiet, adds an unsized image that shifts the text and becomes the LCP element.
 */
export async function startSlowLoadSite(): Promise<Site> {
  const site = await startSite({
    '/blocking.js': { body: 'window.blocked = true;', delayMs: 300 },
    '/app.js': APP,
    '/tag.js': TAG,
    '/hero.png': { body: noisePng(600, 300), delayMs: 200 },
  });
  site.routes['/'] = PAGE.replace('THIRD_PARTY', `http://127.0.0.1:${site.port}`);
  return site;
}
