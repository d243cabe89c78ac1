/** A script or stylesheet of the HTML that a `defer` pattern matches. */
export interface MatchedTag {
  url: string;
  /** `written`: `document.write` added it, and it ran before it could be changed. */
  state: 'blocking' | 'deferred already' | 'written';
}

type World = typeof globalThis & { penTags?: MatchedTag[] };

/**
 * Runs in the page before it has any content, so it uses nothing outside itself. Makes the edit that a developer
 * would: `defer` on a script, and `media="print"` until it has loaded on a stylesheet. The parser serves mutation
 * observers before it decides how to run a script (https://html.spec.whatwg.org/#scriptEndTag), so the document
 * itself is not touched: it streams as it does, and keeps the address that decides which hosts it may call.
 */
export function deferTags(matches: (url: string) => boolean, applies: boolean): void {
  if (window !== top) return;
  const world: World = globalThis;
  const tags: MatchedTag[] = [];
  world.penTags = tags;
  const note = (url: string, blocks: boolean): MatchedTag => {
    const tag: MatchedTag = { url: url.split('#')[0], state: blocks ? 'blocking' : 'deferred already' };
    tags.push(tag);
    return tag;
  };
  const deferScript = (script: HTMLScriptElement): void => {
    const tag = note(script.src, !script.defer && script.type !== 'module');
    if (!applies || tag.state !== 'blocking') return;
    script.defer = true;
    script.addEventListener('load', () => {
      if (document.readyState === 'loading') tag.state = 'written';
    });
  };
  const deferSheet = (link: HTMLLinkElement): void => {
    const { media } = link;
    if (note(link.href, matchMedia(media).matches).state !== 'blocking' || !applies) return;
    link.media = 'print';
    link.addEventListener('load', () => Object.assign(link, { media }), { once: true });
  };
  const observer = new MutationObserver((records) => {
    for (const { addedNodes } of records) {
      for (const node of addedNodes) {
        // An async script has no place in the order to keep; its request is held back instead.
        if (node instanceof HTMLScriptElement && node.src && !node.async && matches(node.src))
          deferScript(node);
        if (node instanceof HTMLLinkElement && node.relList.contains('stylesheet') && matches(node.href))
          deferSheet(node);
      }
    }
  });
  observer.observe(document, { childList: true, subtree: true });
  document.addEventListener('readystatechange', () => observer.disconnect(), { once: true });
}

export function readMatchedTags(): MatchedTag[] {
  const world: World = globalThis;
  return world.penTags ?? [];
}
