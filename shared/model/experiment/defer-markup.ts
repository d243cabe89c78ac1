/** Holds a deferred stylesheet's own `media` until it has loaded. */
export const MEDIA_ATTRIBUTE = 'data-pen-media';

export interface DeferredMarkup {
  html: string;
  /** The URLs of the matching tags. `false`: it does not block, so it was left as it was. */
  tags: Map<string, boolean>;
}

const TAG_OR_COMMENT = /<!--|<(script|link|base|style|textarea|title|noscript)(?=[\s/>])/gi;
const ATTRIBUTE = /[\s/]*([^\s/>][^\s/>=]*)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]*)))?/y;

/**
 * Makes the edit that a developer would: `defer` on a script, and `media="print"` until it has loaded on a
 * stylesheet. Only ASCII is read or added, so `html` may hold the bytes of any ASCII-based encoding.
 */
export function deferMarkup(
  html: string,
  pageUrl: string,
  matches: (url: string) => boolean,
): DeferredMarkup {
  const tags = new Map<string, boolean>();
  const pieces: string[] = [];
  let copied = 0;
  let base: string | undefined;
  for (const { name, nameEnd, attributes } of tagsOf(html)) {
    const url = resolve(attributes.get(name === 'script' ? 'src' : 'href'), base ?? pageUrl);
    if (name === 'base') base ??= url;
    const isSheet = name === 'link' && /\bstylesheet\b/i.test(attributes.get('rel') ?? '');
    if (!url || !(isSheet || name === 'script') || !matches(url)) continue;
    const isModule = attributes.get('type') === 'module';
    // An async script has no place in the order to keep; its request is held back instead.
    if (!isSheet && attributes.has('async')) continue;
    const blocks = isSheet || !(isModule || attributes.has('defer'));
    tags.set(url, blocks);
    if (!blocks) continue;
    // Of two attributes with one name, the parser keeps the first.
    const media = (attributes.get('media') ?? 'all').replaceAll('"', '&quot;');
    pieces.push(
      html.slice(copied, nameEnd),
      isSheet ? ` media="print" ${MEDIA_ATTRIBUTE}="${media}"` : ' defer',
    );
    copied = nameEnd;
  }
  return { html: pieces.join('') + html.slice(copied), tags };
}

function* tagsOf(
  html: string,
): Generator<{ name: string; nameEnd: number; attributes: Map<string, string> }> {
  const opening = new RegExp(TAG_OR_COMMENT);
  const skipTo = (closing: string, from: number): void => {
    const pattern = new RegExp(closing, 'gi');
    pattern.lastIndex = from;
    opening.lastIndex = pattern.exec(html)?.index ?? html.length;
  };
  for (let found = opening.exec(html); found; found = opening.exec(html)) {
    const name = found[1]?.toLowerCase();
    const nameEnd = opening.lastIndex;
    if (!name) {
      skipTo('-->', nameEnd);
      continue;
    }
    const { attributes, end } = readAttributes(html, nameEnd);
    yield { name, nameEnd, attributes };
    skipTo(name === 'link' || name === 'base' ? '>' : `</${name}`, end);
  }
}

function readAttributes(html: string, start: number): { attributes: Map<string, string>; end: number } {
  const attributes = new Map<string, string>();
  const pattern = new RegExp(ATTRIBUTE);
  let end = start;
  pattern.lastIndex = start;
  for (let found = pattern.exec(html); found; found = pattern.exec(html)) {
    attributes.set(found[1].toLowerCase(), found[2] ?? found[3] ?? found[4] ?? '');
    end = pattern.lastIndex;
  }
  return { attributes, end };
}

/** As the browser will request it. */
function resolve(reference: string | undefined, base: string): string | undefined {
  if (!reference) return undefined;
  const byteToEscape = (byte: string): string => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`;
  const text = reference.replaceAll('&amp;', '&').replace(/[\x80-\xff]/g, byteToEscape);
  return URL.canParse(text, base) ? new URL(text, base).href.split('#')[0] : undefined;
}
