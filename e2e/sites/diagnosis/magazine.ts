import type { Route } from '../../harness/site.ts';
import { png } from './assets.ts';
import { busyFunction } from './case.ts';

export const PARAGRAPH =
  '<p>The harbour market opens at dawn, and by seven the stalls along the quay have sold the best of the catch. Traders from three valleys bring cheese, wool and cider.</p>';

export const HERO = '<img class="hero" src="/hero.png" width="720" height="320" alt="The harbour">';

export interface Parts {
  head?: string;
  /** Above the article's text. */
  top?: string;
  /** At the end of the body. */
  end?: string;
}

export function magazinePage(thirdParty: string, { head = '', top = '', end = '' }: Parts): string {
  return `<!doctype html><html lang="en"><head><meta charset="utf-8"><title>Coast</title>
<link rel="stylesheet" href="/base.css"><link rel="stylesheet" media="print" href="/print.css">
<script async src="${thirdParty}/analytics.js"></script><script defer src="/menu.js"></script>
${head}</head><body>
<header><img src="/logo.png" width="40" height="40" alt=""> Coast</header>
<main>${top}<article><h1>A morning at the harbour market</h1>${PARAGRAPH.repeat(8)}</article></main>
<footer><img loading="lazy" src="/footer.png" width="200" height="100" alt=""></footer>
${end}</body></html>`;
}

/**
 * A page with the noise that real ones have and that harms no one: a slow async tag, a slow beacon, a slow
 * print stylesheet, a slow image below the fold, a short task and a console warning.
 */
export function magazine(
  thirdParty: string,
  parts: Parts,
  routes: Record<string, Route> = {},
): Record<string, Route> {
  return {
    '/': magazinePage(thirdParty, parts),
    '/base.css': {
      body: 'body{margin:0 16px;font:18px sans-serif}img{display:block}footer{margin-top:900px}',
      delayMs: 20,
    },
    '/print.css': { body: 'header{display:none}', delayMs: 500 },
    '/analytics.js': {
      body: "fetch('/collect',{method:'POST',body:'view'});console.warn('no consent')",
      delayMs: 350,
    },
    '/collect': { status: 204, delayMs: 400 },
    '/menu.js': `${busyFunction('buildMenu', 20)}\nbuildMenu();`,
    '/logo.png': { body: png(80, 80) },
    '/footer.png': { body: png(400, 200), delayMs: 600 },
    '/hero.png': { body: png(720, 320) },
    ...routes,
  };
}
