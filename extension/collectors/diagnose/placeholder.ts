import type { Placeholder } from '../../../shared/model/diagnose/observations.ts';
import type { WatchedWorld } from './document-watcher.ts';

/**
 * Runs in the isolated world, so it uses nothing outside itself. Says what makes the page look as if its content
 * were still to come. Much that a page can wait for, such as a worker or a socket, leaves no other sign.
 */
export function findPlaceholder(): Placeholder | undefined {
  /** A word or two of text. */
  const TINY_PAINT_PX = 2000;
  const LOADING = /spinner|loader|loading|skeleton|shimmer|progress/i;
  const ASKS_TO_WAIT = /^(loading|please wait)[\s.…]*$/i;
  const world: WatchedWorld = globalThis;
  const watch = world.penDocument;
  if (!watch) return undefined;

  const animations = document.getAnimations();
  const spinning = animations.flatMap(({ effect, playState }) => {
    const isEndless = playState === 'running' && effect?.getTiming().iterations === Infinity;
    const target = isEndless && effect instanceof KeyframeEffect ? effect.target : null;
    return target && LOADING.test(`${target.id} ${target.getAttribute('class')} ${target.role}`)
      ? target
      : [];
  });
  const isInView = (element: Element): boolean => {
    const { top, bottom, height } = element.getBoundingClientRect();
    const isVisible = element.checkVisibility({ opacityProperty: true, visibilityProperty: true });
    return isVisible && height > 0 && bottom > 0 && top < innerHeight;
  };
  const largest = watch.largestPaint?.element;
  const saying = largest && ASKS_TO_WAIT.test(largest.textContent.trim()) ? [largest] : [];
  if ([...spinning, ...saying, ...document.querySelectorAll('[aria-busy="true"]')].some(isInView))
    return 'a loading indicator';
  const isTiny = (watch.largestPaintPx ?? TINY_PAINT_PX) < TINY_PAINT_PX;
  const canChange = document.scripts.length > 0 || animations.length > 0;
  return isTiny && canChange && !document.querySelector('canvas, iframe') ? 'almost nothing' : undefined;
}
