import type { ElementRef } from '../../report/element.ts';

/** How the panel leads from a report back to an element. */
export interface ElementCollectors {
  /** Outlines the element until the call ends. False if it is not in the page. */
  highlightElement(element: ElementRef): boolean;
  /**
   * The way down from the document: each step is an index among child elements, or -1 to enter a shadow root.
   * DevTools and PEN have separate sessions, and cannot pass each other a node. Null if it is not in the page.
   */
  elementPath(element: ElementRef): number[] | null;
}
