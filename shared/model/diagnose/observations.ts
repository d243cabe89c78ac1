import type { Area } from '../../report/charts.ts';
import type { ElementRef } from '../../report/element.ts';

// What the page itself can tell about a load. Times are milliseconds since its navigation started,
// and lengths are CSS pixels from the top left of the document.

export interface Box {
  top: number;
  width: number;
  height: number;
}

export interface PageImage extends Box {
  url: string;
  element: ElementRef;
  /** Of the file, in its own pixels. */
  naturalWidth: number;
  naturalHeight: number;
  lazy: boolean;
  /** The layout knows its height before the file arrives. */
  hasReservedSpace: boolean;
}

export interface PageFont {
  family: string;
  /** `font-display`. */
  display: string;
  /** Its files, where the stylesheet could be read. */
  urls: string[];
}

/** Something that a script did to the document shortly before a shift. */
export interface ShiftSuspect extends Box {
  kind: 'inserted' | 'removed' | 'restyled' | 'rewritten';
  /** For a removal, the parent. */
  element: ElementRef;
  atMs: number;
}

export interface Shift {
  atMs: number;
  value: number;
  /** The element whose move mattered most, by its size and the distance. */
  moved?: ElementRef;
  /** Where that was before, and how far down it went. */
  fromTop: number;
  downBy: number;
  suspects: ShiftSuspect[];
  /** The images and fonts that the browser's own events tie to it. */
  culpritUrls?: string[];
}

/** A script that stops the parser: a classic one without `defer` or `async`. */
export interface PageScript {
  /** Missing for an inline one. */
  url?: string;
  /** Whether the largest paint's element, and whether any content at all, comes after it in the HTML. */
  precedesPaint: boolean;
  precedesContent: boolean;
}

export interface LargestPaint extends Box {
  /** When a script last added or changed the element or an ancestor before it was painted. */
  changedAtMs?: number;
  /** A script added it, or set its source. */
  madeByScript: boolean;
  /** The CSS animation of the element or an ancestor that last started or ended before it was painted. */
  animation?: { name: string; atMs: number };
  isBackground: boolean;
  fontFamily: string;
}

/** What a page shows while its content is still to come. */
export type Placeholder = 'a loading indicator' | 'almost nothing';

export interface Observations {
  viewport: { width: number; height: number; pixelRatio: number };
  elementCount: number;
  /** The element with the most children. */
  widestParent?: { element: ElementRef; children: number };
  largestPaint?: LargestPaint;
  images: PageImage[];
  fonts: PageFont[];
  shifts: Shift[];
  /** When scripts added or rewrote content, and whether any of it is in the viewport. */
  contentChanges: { atMs: number; inView: boolean }[];
  /** Long lists whose rows were replaced by new elements with the same text. */
  rebuiltLists?: { atMs: number; parent?: ElementRef; tag: string; rows: number }[];
  /** In the order of the document. A trace does not show them. */
  scripts?: PageScript[];
  /** At the end of the recording. */
  placeholder?: Placeholder;
}

/** What a trace says of the things on the screen. A live page says more. */
export type Painted = Pick<Observations, 'viewport' | 'images' | 'fonts'>;

/** Where the largest paint's element is, and what the worst shift since the last frame moved. */
export interface Outlines {
  lcp?: { atMs: number; area?: Area };
  shift?: { atMs: number; area?: Area };
}

/** A small picture of the viewport. */
export interface ScreenFrame extends Outlines {
  /** When it was on the screen, since the epoch. */
  at: number;
  jpegBase64: string;
}
