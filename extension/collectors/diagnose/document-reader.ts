import type {
  Box,
  Observations,
  PageFont,
  PageImage,
  PageScript,
  ShiftSuspect,
} from '../../../shared/model/diagnose/observations.ts';
import type { ElementRef } from '../../../shared/report/element.ts';
import type { Change, WatchedWorld } from './document-watcher.ts';

/** Runs in the isolated world once the recording is over, so it uses nothing outside itself. */
export function readDocument(
  describe: (node: Node | null | undefined) => ElementRef | undefined,
): Omit<Observations, 'placeholder'> {
  const MOST_IMAGES = 300;
  const MOST_SCRIPTS = 300;
  const SUSPECTS_PER_SHIFT = 8;
  const world: WatchedWorld = globalThis;
  const watch = world.penDocument;

  const refs = new Map<Element, ElementRef>();
  const refOf = (element: Element): ElementRef => {
    const ref = refs.get(element) ?? describe(element) ?? { label: element.localName };
    refs.set(element, ref);
    return ref;
  };
  const boxOf = (element: Element): Box => {
    const { top, width, height } = element.getBoundingClientRect();
    return { top: top + scrollY, width, height };
  };

  const toImage = (element: HTMLImageElement | HTMLVideoElement): PageImage => {
    // Unlike getComputedStyle, the typed map keeps `auto` instead of giving the size that resulted.
    const style = element.computedStyleMap();
    const isSet = (property: string): boolean => !/^auto$|%$/.test(String(style.get(property)));
    const isImage = element instanceof HTMLImageElement;
    return {
      ...boxOf(element),
      url: (isImage ? element.currentSrc || element.src : element.poster || element.currentSrc).slice(
        0,
        2000,
      ),
      element: refOf(element),
      naturalWidth: isImage ? element.naturalWidth : 0,
      naturalHeight: isImage ? element.naturalHeight : 0,
      lazy: element.getAttribute('loading')?.toLowerCase() === 'lazy',
      hasReservedSpace: isSet('height') || isSet('aspect-ratio'),
    };
  };

  const fontFiles = (sheet: CSSStyleSheet | null): { family: string; urls: string[] }[] => {
    try {
      return [...(sheet?.cssRules ?? [])].flatMap((rule) => {
        if (rule instanceof CSSImportRule) return fontFiles(rule.styleSheet);
        if (!(rule instanceof CSSFontFaceRule)) return [];
        const sources = [...rule.style.getPropertyValue('src').matchAll(/url\("(?!data:)([^"]+)"\)/g)];
        const urls = sources.map((match) => new URL(match[1], sheet?.href ?? document.baseURI).href);
        return [{ family: rule.style.getPropertyValue('font-family'), urls }];
      });
    } catch {
      // The rules of a cross-origin stylesheet cannot be read.
      return [];
    }
  };
  const files = [...document.styleSheets].flatMap(fontFiles);
  const unquoted = (family: string): string => family.replace(/^["']|["']$/g, '');
  const toFont = ({ family, display }: FontFace): PageFont => ({
    family: unquoted(family),
    display,
    urls: files.filter((file) => unquoted(file.family) === unquoted(family)).flatMap((file) => file.urls),
  });

  /** Only what takes up room in the flow, or did, can push anything else. */
  const toSuspects = (changes: Change[]): ShiftSuspect[] =>
    changes
      .filter(
        ({ element }) => element.isConnected && !/fixed|absolute/.test(getComputedStyle(element).position),
      )
      .map(({ kind, element, atMs }) => ({ kind, element, atMs, ...boxOf(element) }))
      .sort((a, b) => b.atMs - a.atMs || a.top - b.top)
      .slice(0, SUSPECTS_PER_SHIFT)
      .map((suspect) => ({ ...suspect, element: refOf(suspect.element) }));

  /** A range has a box for text too. */
  const isInView = (node: Node): boolean => {
    if (!node.isConnected) return false;
    const range = new Range();
    range.selectNode(node);
    const { top, bottom, height } = range.getBoundingClientRect();
    return height > 0 && bottom > 0 && top < innerHeight;
  };

  const elements = document.querySelectorAll('*');
  let widest: Element | undefined;
  for (const element of elements) {
    if (element.childElementCount > (widest?.childElementCount ?? 0)) widest = element;
  }
  const paint = watch?.largestPaint;
  const precedes = (script: Element, node: Node | undefined): boolean =>
    node !== undefined && Boolean(script.compareDocumentPosition(node) & Node.DOCUMENT_POSITION_FOLLOWING);
  const isParsed = (element: Element | null): boolean =>
    !element || (!watch?.isMadeByScript(element) && isParsed(element.parentElement));
  const lastContent = [...(document.body?.children ?? [])].findLast(
    (element) => isParsed(element) && element.getBoundingClientRect().height > 0,
  );
  const toScript = (script: HTMLScriptElement): PageScript => ({
    url: script.src || undefined,
    precedesPaint:
      !paint ||
      (precedes(script, paint.element) && isParsed(paint.element)) ||
      script.closest('head') !== null,
    precedesContent:
      script.closest('head') !== null ||
      precedes(script, lastContent) ||
      Boolean(lastContent?.contains(script)),
  });
  const stopsParser = (script: HTMLScriptElement): boolean =>
    /^$|javascript/i.test(script.type) && !(script.src && (script.async || script.defer)) && isParsed(script);
  const media = [...document.querySelectorAll<HTMLImageElement | HTMLVideoElement>('img, video')];
  return {
    viewport: { width: innerWidth, height: innerHeight, pixelRatio: devicePixelRatio },
    elementCount: elements.length,
    widestParent: widest && { element: refOf(widest), children: widest.childElementCount },
    largestPaint: paint && {
      ...boxOf(paint.element),
      changedAtMs: paint.changedAtMs,
      madeByScript: paint.madeByScript,
      animation: paint.animation,
      isBackground: paint.isImage && !paint.element.matches('img, video, image'),
      fontFamily: getComputedStyle(paint.element).fontFamily,
    },
    images: media.slice(0, MOST_IMAGES).map(toImage),
    scripts: [...document.scripts].filter(stopsParser).slice(0, MOST_SCRIPTS).map(toScript),
    fonts: [...document.fonts].filter((font) => font.status !== 'unloaded').map(toFont),
    shifts: (watch?.shifts ?? []).map(({ moved, changes, ...shift }) => ({
      ...shift,
      moved: describe(moved),
      suspects: toSuspects(changes),
    })),
    rebuiltLists: watch?.rebuiltLists.map(({ parent, ...list }) => ({ ...list, parent: describe(parent) })),
    contentChanges: (watch?.contentChanges ?? []).map(({ atMs, nodes }) => ({
      atMs,
      inView: nodes.some(isInView),
    })),
  };
}
