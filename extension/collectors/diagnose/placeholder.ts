import type { Placeholder } from '../../../shared/model/diagnose/observations.ts';
import type { WatchedWorld } from './document-watcher.ts';

/**
 * Runs in the isolated world, so it uses nothing outside itself. Says what makes the page look as if its content
 * were still to come. Much that a page can wait for, such as a worker or a socket, leaves no other sign.
 */
export function findPlaceholder(): Placeholder | undefined {
  /** A word or two of text. */
  const TINY_PAINT_PX = 2000;
  /** A heading or a line or two. Next to more than that, what moves for ever is decoration. */
  const SMALL_PAINT_PX = 20_000;
  /** A word or two that trail off, in any language. */
  const TRAILS_OFF = /^.{1,24}(…|\.\.\.)$/;
  const MARKED_BUSY = '[aria-busy="true"], [role="progressbar"]:not([aria-valuenow]), progress:not([value])';
  const world: WatchedWorld = globalThis;
  const watch = world.penDocument;
  if (!watch) return undefined;

  const animations = document.getAnimations();
  const isSparse = (watch.largestPaintPx ?? SMALL_PAINT_PX) < SMALL_PAINT_PX;
  const spinning = animations.flatMap(({ effect, playState }) => {
    const isEndless = playState === 'running' && effect?.getTiming().iterations === Infinity;
    const target = isEndless && effect instanceof KeyframeEffect ? effect.target : null;
    return target && isSparse && !target.textContent.trim() && !target.matches('img') ? target : [];
  });
  const isInView = (element: Element): boolean => {
    const { top, bottom, height } = element.getBoundingClientRect();
    const isVisible = element.checkVisibility({ opacityProperty: true, visibilityProperty: true });
    return isVisible && height > 0 && bottom > 0 && top < innerHeight;
  };
  const largest = watch.largestPaint?.element;
  const saying = largest && TRAILS_OFF.test(largest.textContent.trim()) ? [largest] : [];
  if ([...spinning, ...saying, ...document.querySelectorAll(MARKED_BUSY)].some(isInView))
    return 'a loading indicator';
  const isTiny = (watch.largestPaintPx ?? TINY_PAINT_PX) < TINY_PAINT_PX;
  const canChange = document.scripts.length > 0 || animations.length > 0;
  return isTiny && canChange && !document.querySelector('canvas, iframe') ? 'almost nothing' : undefined;
}
