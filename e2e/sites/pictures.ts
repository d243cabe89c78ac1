import { type Site, startSite } from '../harness/site.ts';

export const SECRET = 'hunter2hunter2hunter2';
export const BLOCKER = `/vendor/${'a-long-folder-name/'.repeat(8)}blocker.js`;

/** Sizes are shares of the viewport, so that the filmstrip's outlines are known. */
const PAGE = `<!doctype html><html lang="en"><title>Pictures</title>
<meta name="viewport" content="width=device-width, initial-scale=1">
<style>body { margin: 0; overflow: hidden } div, img { display: block } #banner { background: #00f }</style>
<script src="${BLOCKER}"></script>
<div id="banner"></div>
<img id="hero" alt="" src="/hero.svg" style="width: 50vw; height: 40vh; margin-left: 10vw">
<button id="leak">Leak</button>
<script src="/app.js"></script>`;

/** The comment keeps Chrome from taking so plain an image for a placeholder, which is no largest paint. */
const HERO = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1" preserveAspectRatio="none"><!--${'.'.repeat(20_000)}--><rect width="1" height="1" fill="#f00"/></svg>`;

const APP = `new PerformanceObserver((list, observer) => {
  if (list.getEntries().at(-1).id !== 'hero') return;
  observer.disconnect();
  fetch('/offer').then(() => document.querySelector('#banner').style.height = '30vh');
}).observe({ type: 'largest-contentful-paint' });
class Order {}
window.shop = { orders: [] };
document.querySelector('#leak').onclick = function keepOrders() {
  const password = '${SECRET}';
  for (let i = 0; i < 100; i++) shop.orders.push(new Order('<b>bold</b>', password));
};
`;

/** A script blocks the paint of a red image, which a blue banner then pushes down. The button leaks 100 objects. */
export function startPicturesSite(): Promise<Site> {
  return startSite({
    '/': PAGE,
    [BLOCKER]: { body: '', delayMs: 800 },
    '/hero.svg': HERO,
    '/app.js': APP,
    '/offer': { body: '', delayMs: 1000 },
  });
}
