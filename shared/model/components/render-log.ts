import type { ElementRef } from '../../report/element.ts';
import type { CodeLocation } from '../../report/location.ts';
import type { ComponentSource } from './component-source.ts';

// What a page's components did while they were watched. Times are on the page's clock.

export type FrameworkName = 'React' | 'Vue';

/** `equal` is a new value with the old content. `function` is the same, but for new functions in it. */
export type Change = 'changed' | 'equal' | 'function';

export const REASON_KINDS = [
  'state',
  'store',
  'computed',
  'context',
  'prop',
  // Its parent rendered, and it does not compare its props.
  'parent',
  // It was rebuilt, as its key is new.
  'key',
  // It was rebuilt, as its function is new.
  'type',
  // Its key is its index, and it got its neighbour's data.
  'index-key',
  // No reasons to render, but work that a render repeated since a dependency is new with the old content.
  'memo',
  'effect',
] as const;

export interface Reason {
  kind: (typeof REASON_KINDS)[number];
  /** Of the prop, context or state, where the page knows it. */
  name?: string;
  /** Which of the component's hooks of this kind, and how many it has. */
  hook?: [index: number, total: number];
  change?: Change;
  /** The fields of an object that made the change. */
  fields?: string[];
  /** In `code`: the new function, the selector or the effect. */
  code?: number;
  /** The group that renders the context's provider. */
  provider?: number;
}

/** `passed` did not render, and is listed as the way to one that did. */
export const RENDER_KINDS = ['passed', 'update', 'mount', 'hydrate', 'remount'] as const;
export type RenderKind = (typeof RENDER_KINDS)[number];

/** The instances of one component that rendered alike under one parent group. */
export interface RenderGroup {
  /** An earlier group of the same commit, or -1. */
  parent: number;
  component: number;
  kind: RenderKind;
  count: number;
  /** Updates that changed no DOM, in the component or under it. */
  wasted: number;
  /** The elements that these rendered themselves. */
  elements: number;
  /** Those that hold for most instances. */
  reasons: Reason[];
}

/** One batch of renders that reached the DOM. */
export interface Commit {
  framework: FrameworkName;
  /** Unknown for the first render of a Vue app. */
  startMs?: number;
  endMs: number;
  /** What watching it took, from `endMs` on. */
  watchMs: number;
  /** The stacks that asked for it, innermost first, as indexes into `frames`. */
  triggers: number[][];
  groups: RenderGroup[];
}

export interface WatchedComponent {
  /** As the page knows it, so often minified. */
  name: string;
  /** It skips a render if its props are the same. */
  memo: boolean;
  /** In `code`, the one that declares it first. A keyed element, such as `<tr>`, is listed too and has none. */
  code: number[];
  /** Of one instance. */
  element?: ElementRef;
}

/** https://react.dev/errors/418, 423 and 425, and their texts in a development build. */
export const MISMATCH_ERROR =
  /error #(?:418|423|425)\b|Hydration failed|Text content does not match|error while hydrating/;

/** All that Vue says in production, and only once. */
export const VUE_MISMATCH_ERROR = /^Hydration completed but contains mismatches/;

/** The server's HTML was not what the first render gave. */
export interface Mismatch {
  atMs: number;
  /** The components around the first text that differs, innermost first. */
  components: number[];
  /** Those where React gave up, as indexes into `frames`. It can place only the ones that use a prop or a hook. */
  stack: number[];
  /** The element that was being hydrated. */
  tag?: string;
  texts?: { server: string; client: string };
  /** Seen in the DOM alone. It counts only if Vue reports a mismatch too, as a page can allow one. */
  isUnconfirmed?: boolean;
}

export interface RenderLog<Component = WatchedComponent> {
  frameworks: FrameworkName[];
  components: Component[];
  commits: Commit[];
  mismatches: Mismatch[];
  /** Where functions start. One that could not be placed has no line. */
  code: CodeLocation[];
  /** Places inside functions. */
  frames: CodeLocation[];
  /** What could not be watched. */
  notes: string[];
}

export interface Component extends WatchedComponent {
  location?: CodeLocation;
  /** The user's, and not a library's. */
  isOwn: boolean;
  source?: ComponentSource;
}

/** A log with original names and lines. */
export type Renders = RenderLog<Component>;
