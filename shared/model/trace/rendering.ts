import type { CodeLocation } from '../../report/location.ts';
import type { Animation } from '../styling/styling.ts';

interface Span {
  startMs: number;
  endMs: number;
}

/** All that the main thread did for one update of the screen, in tasks of any length. */
export interface Frame extends Span {
  /** Refreshes of the display that were missed from its start to the next one's. */
  dropped: number;
  busyMs: number;
  /** The part of `busyMs` that was spent on a core. */
  cpuMs: number;
  work: Record<'script' | 'style' | 'layout' | 'paint', number>;
  /** On the threads that turn its paint into pixels. */
  rasterMs: number;
  /** It laid out new content. */
  grew: boolean;
  /** Each time that the browser called the page: `scroll event`, `animation frame`, `timer`… */
  calls: (Span & { trigger: string })[];
  /** The stack that made style or layout stale most often in it. */
  invalidatedBy?: CodeLocation[];
}

/** A long pass of style recalculation. */
export interface Restyle extends Span {
  /** The end of the pass before. What it answers to changed since then. */
  sinceMs: number;
  /** Chrome does not count elements that only inherit a changed value. */
  elements: number;
  /** The layout that followed had new content. */
  grew: boolean;
  /** The first change since the pass before, which need not be the costly one. */
  invalidatedBy?: CodeLocation[];
}

export interface Rendering {
  frames: Frame[];
  restyles: Restyle[];
  animations: Animation[];
}

/** The stacks in it, for mapping in place. */
export function stacksIn({ frames, restyles }: Rendering): CodeLocation[][] {
  return [
    ...new Set(
      [...frames, ...restyles].flatMap(({ invalidatedBy }) => (invalidatedBy ? [invalidatedBy] : [])),
    ),
  ];
}

/** On a clock that starts at `zeroMs`. */
export function shiftRendering({ frames, restyles, animations }: Rendering, zeroMs: number): Rendering {
  const shift = <Item extends Span>(item: Item): Item => ({
    ...item,
    startMs: item.startMs - zeroMs,
    endMs: item.endMs - zeroMs,
  });
  return {
    frames: frames.map((frame) => ({ ...shift(frame), calls: frame.calls.map(shift) })),
    restyles: restyles.map((pass) => ({ ...shift(pass), sinceMs: pass.sinceMs - zeroMs })),
    animations: animations.map(shift),
  };
}
