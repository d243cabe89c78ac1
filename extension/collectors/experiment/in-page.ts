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

export async function readPageFacts(): Promise<PageFacts> {
  // Without a secure context, or in a sandbox, there is no access to service workers.
  const registration = await Promise.resolve()
    .then(() => navigator.serviceWorker.getRegistration())
    .catch(() => undefined);
  return {
    viewport: `${innerWidth}×${innerHeight} at ${devicePixelRatio}x`,
    // biome-ignore lint/performance/useDomNodeTextContent: only the text that is shown counts
    textLength: document.body?.innerText.length ?? 0,
    hasServiceWorker: registration !== undefined,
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
