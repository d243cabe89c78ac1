import type { ElementRef } from '../../report/element.ts';
import type { CodeLocation } from '../../report/location.ts';

/** A CSS declaration that applies to an element. */
export interface CssRule {
  /** Or `@keyframes name`. Missing for an inline style. */
  selector?: string;
  property: string;
  value: string;
  /** Missing for a rule that a script inserted. */
  location?: CodeLocation;
}

/** An animation that the compositor cannot run by itself. */
export interface Animation {
  /** `inline-style` is a script that writes the same property again and again. */
  kind: 'transition' | 'keyframes' | 'web-animation' | 'inline-style';
  /** Of the keyframes. */
  name?: string;
  properties: string[];
  element: ElementRef;
  /** Those that the element had when the animation began. */
  classes?: string[];
  startMs: number;
  endMs: number;
  /** How many times a script wrote it. */
  writes?: number;
  /** The call of `animate()`, innermost first. */
  stack?: CodeLocation[];
  rule?: CssRule;
}

/** A change that can reach most of the page: to an element that holds much of it, or to its stylesheets. */
export interface WideChange {
  atMs: number;
  kind: 'property' | 'attribute' | 'stylesheet';
  /** The property or attribute. */
  name: string;
  /** Missing when it was removed. For `class`, those that came or went. */
  value?: string;
  element: ElementRef;
  /** How many elements it held. */
  descendants: number;
  /** Innermost first. Without one, `atMs` is when the change was noticed, at the end of its script. */
  stack: CodeLocation[];
}

/** A style that is costly to paint, on elements in view. */
export interface PaintEffect {
  property: string;
  value: string;
  /** The largest of them. */
  element: ElementRef;
  elements: number;
  /** Their area together, in viewports. */
  area: number;
  rule?: CssRule;
}

/** What only a live page can tell about its style, layout and paint work. Times are on the page's clock. */
export interface Styling {
  /** Those that a trace does not show, or shows without their caller. */
  animations: Animation[];
  changes: WideChange[];
  /** Batches of many new elements. */
  insertions: { atMs: number; elements: number }[];
  /** Looked for only when frames were dropped that the main thread does not account for. */
  effects?: PaintEffect[];
}

export interface RuleQuery {
  backendNodeId?: number;
  classes?: string[];
  kind: 'transition' | 'keyframes' | 'declaration';
  /** Of the keyframes. */
  name?: string;
  property: string;
}

/** A rule as the browser has it, with what it takes to find its source. */
export interface ServedRule extends CssRule {
  /** The file that a dev server made the `<style>` from. */
  devFile?: string;
  /** In that `<style>`, which for plain CSS is the file's line too. */
  devLine?: number;
  /** `position` is the declaration's in the sheet, counted from 0. */
  map?: { text: string; mapUrl: string; position: { line: number; column: number } };
}
