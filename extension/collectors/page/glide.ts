import type { Slot } from '../../../shared/base/slots.ts';
import { sleep } from '../../../shared/base/waiting.ts';
import type { CallScope } from '../collector.ts';

interface Point {
  x: number;
  y: number;
}

/** Whether the call's scrolls and pointer moves are spread over many frames. A single event could not show jank. */
export const GLIDING: Slot<{ isOn: boolean; pointer: Point }> = {
  create: () => ({ isOn: false, pointer: { x: 0, y: 0 } }),
};

const SCROLL_PX_PER_SECOND = 1200;
const MOST_SCROLL_PX = 3600;
const POINTER_MOVES = 30;
const MOVE_EVERY_MS = 16;

/** Scrolls the first part of a distance frame by frame, and gives what is left of it. */
export async function glideScroll({ tab, state }: CallScope, point: Point, deltaY: number): Promise<number> {
  if (!state.get(GLIDING).isOn) return deltaY;
  const px = Math.sign(deltaY) * Math.min(Math.abs(deltaY), MOST_SCROLL_PX);
  await tab.send('Input.synthesizeScrollGesture', {
    ...point,
    yDistance: -px,
    speed: SCROLL_PX_PER_SECOND,
    gestureSourceType: 'mouse',
  });
  return deltaY - px;
}

/** Moves the pointer up to a point, without waiting for the page between moves. */
export async function glidePointer({ tab, state, signal }: CallScope, to: Point): Promise<void> {
  const gliding = state.get(GLIDING);
  if (!gliding.isOn) return;
  const from = gliding.pointer;
  gliding.pointer = to;
  const moves: Promise<unknown>[] = [];
  for (let move = 1; move < POINTER_MOVES; move++) {
    const along = (axis: keyof Point): number =>
      from[axis] + ((to[axis] - from[axis]) * move) / POINTER_MOVES;
    moves.push(
      tab
        .send('Input.dispatchMouseEvent', { type: 'mouseMoved', x: along('x'), y: along('y') })
        .catch(() => {}),
    );
    await sleep(MOVE_EVERY_MS, signal);
  }
  await Promise.all(moves);
}
