import type { PageFacts } from '../../../shared/model/experiment/changes.ts';

// Each of these runs in the page, so it uses nothing outside itself.

/** Runs before the document has any content. An adopted sheet needs no element, and no CSP forbids it. */
export function addStyles(css: string): void {
  if (window !== top) return;
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(css);
  const adopt = (): void => {
    if (!document.adoptedStyleSheets.includes(sheet)) document.adoptedStyleSheets.push(sheet);
  };
  adopt();
  // The page may have assigned a list of its own.
  document.addEventListener('readystatechange', adopt);
}

type World = typeof globalThis & { penContentAtMs?: number };

/** Content that comes after the largest paint, or after input, moves no vital. Its arrival is timed here. */
export function watchContent(): void {
  if (window !== top) return;
  const world: World = globalThis;
  // A clock or a counter rewrites less than this.
  const minChars = 20;
  const observer = new MutationObserver((records) => {
    let chars = 0;
    for (const { type, target, addedNodes } of records) {
      for (const node of type === 'characterData' ? [target] : addedNodes) {
        const holder = node instanceof Element ? node : node.parentElement;
        if (holder?.closest('body') && !holder.closest('script, style'))
          chars += node.textContent?.length ?? 0;
      }
      if (chars < minChars) continue;
      world.penContentAtMs = performance.now();
      return;
    }
  });
  observer.observe(document, { childList: true, characterData: true, subtree: true });
}

export async function readPageFacts(): Promise<PageFacts> {
  const { penContentAtMs }: World = globalThis;
  const inputAtMs = performance.getEntriesByType('first-input').at(0)?.startTime ?? 0;
  // Without a secure context, or in a sandbox, there is no access to service workers.
  const registration = await Promise.resolve()
    .then(() => navigator.serviceWorker.getRegistration())
    .catch(() => undefined);
  return {
    viewport: `${innerWidth}×${innerHeight} at ${devicePixelRatio}x`,
    // biome-ignore lint/performance/useDomNodeTextContent: only the text that is shown counts
    textLength: document.body?.innerText.length ?? 0,
    hasServiceWorker: registration !== undefined,
    contentMs: penContentAtMs && Math.max(0, penContentAtMs - inputAtMs),
  };
}

export function timeFixedWork(): number {
  const start = performance.now();
  let hash = 1;
  for (let index = 0; index < 10_000_000; index++) hash = Math.imul(hash ^ index, 0x01000193);
  // The result is used, so that the loop cannot be optimised away.
  return performance.now() - start + (hash & 1) / 1e6;
}

export function countRules(css: string): number {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(css);
  return sheet.cssRules.length;
}
