import type { FaultKind } from '../faults.ts';

/** The names that a fix is worded with. */
export interface Names {
  /** The component that rendered. */
  subject: string;
  /** The one in whose source the line to change stands. */
  author: string;
  /** The prop, state or call at fault, if it is known. */
  value: string;
}

/** What the analysis of renders knows of one framework. */
export interface Framework {
  /** Names of the frames, the user's or its own, under which an effect runs. */
  effect: RegExp;
  /** Names of the frames under which a cached value is worked out. */
  cached: RegExp;
  effectWord: string;
  /** What a component does when its state changes. */
  setState: string;
  fixes: Record<
    | Exclude<FaultKind, 'remount'>
    | 'unstable-callback'
    | 'inline-list'
    | 'new-key'
    | 'new-type'
    | 'needed-work'
    | 'effect-cascade'
    | 'effect-loop',
    (names: Names) => string
  >;
  /** For a component that would still render with its parent after the fix. */
  alsoMemo?(names: Names): string;
}
