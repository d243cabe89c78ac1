import { PenError } from '../../../shared/base/pen-error.ts';
import type { Slot } from '../../../shared/base/slots.ts';
import { clip } from '../../../shared/base/units.ts';
import { sleep } from '../../../shared/base/waiting.ts';
import { HOW_TO_ALLOW } from '../../../shared/model/access/policy.ts';
import { refIn, selectorParts } from '../../../shared/model/page/selector.ts';
import type { CallScope } from '../collector.ts';
import { revealClosedRoots } from './closed-roots.ts';
import { CLOSED_FRAMES, checkFramesUnder, enterFrame } from './frames.ts';
import { type Handle, type Handles, InPageError, withHandles } from './handles.ts';
import { bringIntoView, type Need, type Placement, placeElement } from './in-page/placement.ts';
import { queryParts } from './in-page/query.ts';
import { resolveRef } from './refs.ts';
import { nextFrameIn } from './rendering.ts';

export const ELEMENT_TIMEOUT_MS = 5000;
const LOOK_EVERY_MS = 50;
const BUSY_GRACE_MS = 30_000;
/** Looking for closed shadow roots would show in a recording of a larger page, so there it is the last resort. */
const SMALL_PAGE_ELEMENTS = 1000;
const REVEAL_AFTER_MS = 500;

/** Whether the call has aimed input at an element inside a frame. */
export const FRAMED_INPUT: Slot<{ wasSent: boolean }> = { create: () => ({ wasSent: false }) };

const quoted = (selector: string): string => JSON.stringify(clip(selector, 120));
const SEE_OUTLINE = 'Call pen_page_content for the elements and refs that are there.';

type Match = Handle & { isHidden?: boolean };

async function search(handles: Handles, root: Handle, parts: string[]): Promise<Match | undefined> {
  const leads = await handles.find(root, queryParts, parts);
  if (leads.length === 1) return leads[0];
  let hidden: Match | undefined;
  for (let at = 0; at < leads.length; at += 2) {
    const rest = parts.slice(leads[at + 1].value);
    if (rest.length === 0) return { ...leads[at], isHidden: true };
    const inner = await enterFrame(handles, leads[at]);
    if ('reason' in inner) continue;
    const match = await search(handles, inner, rest).catch((error) => {
      // Anything else means that the frame's document is being replaced.
      if (error instanceof InPageError) throw error;
    });
    if (match && !match.isHidden) return match;
    hidden ??= match || undefined;
  }
  return hidden;
}

/** The first visible match in the document, its shadow roots and then its frames; else the first match. */
async function findElement(handles: Handles, selector: string): Promise<Handle | undefined> {
  const ref = refIn(selector);
  if (ref) {
    const element = await resolveRef(handles, ref);
    if (element) return element;
    const why = 'The element or its page has been replaced since.';
    throw new PenError(`The ref ${quoted(selector)} names no element.`, why, SEE_OUTLINE);
  }
  return search(handles, await handles.top(), selectorParts(selector)).catch((error) => {
    if (!(error instanceof InPageError)) throw error;
    throw new PenError(
      `${quoted(selector)} is not a valid selector.`,
      'A selector is plain CSS, a ref such as e12, or text/WORDS. `A >>> B` is B in the shadow root or frame of A.',
      SEE_OUTLINE,
    );
  });
}

export type UseElement<T> = (element: Handle, handles: Handles) => Promise<T>;

/** Gives undefined when nothing matches. */
export function withElement<T>(
  scope: CallScope,
  selector: string,
  use: UseElement<T>,
): Promise<T | undefined> {
  return withHandles(scope, async (handles) => {
    const element = await findElement(handles, selector);
    return element && use(element, handles);
  });
}

/** For an element that must be there already, or without a selector the whole page. */
export function withRoot<T>(scope: CallScope, selector: string | undefined, use: UseElement<T>): Promise<T> {
  return withHandles(scope, async (handles) => {
    if (!selector) return use(await handles.top(), handles);
    const find = () => findElement(handles, selector);
    const element = (await find()) ?? (await revealClosedRoots(scope).then(find));
    if (!element) throw noMatch(scope, selector);
    return use(element, handles);
  });
}

export function noMatch({ state }: CallScope, selector: string, waitedMs = 0): PenError {
  const why = waitedMs ? `It did not appear within ${waitedMs / 1000} s.` : 'It is not in the page now.';
  const closed = [...state.get(CLOSED_FRAMES).values()];
  const reasons = [...new Set(closed.map(({ reason }) => reason))].slice(0, 3).join('; ');
  return new PenError(
    `No element matches ${quoted(selector)}.`,
    reasons ? `${why} Not every frame was searched (${reasons}).` : why,
    closed.some(({ forbidden }) => forbidden) ? `${SEE_OUTLINE} ${HOW_TO_ALLOW}` : SEE_OUTLINE,
  );
}

/**
 * Looks until `look` gives something. The time that the page spends in long tasks, up to `BUSY_GRACE_MS`,
 * does not count against `timeoutMs`: it may be rendering the very thing.
 */
export async function pollPage<T>(
  scope: CallScope,
  look: () => Promise<T | undefined>,
  timeoutMs: number,
): Promise<T | undefined> {
  const start = Date.now();
  let revealed = false;
  for (let busyMs = 0; ; await sleep(LOOK_EVERY_MS, scope.signal)) {
    const askedAt = Date.now();
    const found = await look();
    if (found) return found;
    if (Date.now() - askedAt > LOOK_EVERY_MS) busyMs += Date.now() - askedAt;
    const waitedMs = Date.now() - start;
    if (waitedMs >= timeoutMs + Math.min(busyMs, BUSY_GRACE_MS)) return revealClosedRoots(scope).then(look);
    if (revealed || waitedMs < REVEAL_AFTER_MS) continue;
    revealed = true;
    await revealClosedRoots(scope, SMALL_PAGE_ELEMENTS);
  }
}

/** Carries the element's place out through each frame around it, to the top viewport. */
async function placeInPage(handles: Handles, element: Handle, need: Need): Promise<Placement> {
  let placed = await handles.read(element, placeElement, need);
  for (let { owner } = element.frame; owner && !placed.obstacle; owner = owner.frame.owner)
    placed = await handles.read(owner, placeElement, need, placed);
  return placed;
}

async function place(handles: Handles, element: Handle, need: Need): Promise<Placement> {
  const measure = () => placeInPage(handles, element, need);
  let placed = await measure();
  if (need === 'visible') return placed;
  if (placed.obstacle && /covered|off screen/.test(placed.obstacle)) {
    await handles.read(element, bringIntoView, need === 'target' ? 'nearest' : 'center');
    placed = await measure();
  }
  if (element.frame.session !== handles.scope.tab) {
    // The browser routes input to another process by what it last drew, and scrolls across processes a moment later.
    await nextFrameIn(handles, element);
    const { x, y } = placed.point;
    placed = await measure();
    if (Math.hypot(placed.point.x - x, placed.point.y - y) > 1) placed.obstacle ??= 'keeps moving';
  }
  if (need === 'target' && placed.obstacle?.startsWith('is covered')) placed.obstacle = undefined;
  if (placed.obstacle) return placed;
  if (placed.isOnFrame) await checkFramesUnder(handles, element);
  if (element.frame.owner) handles.scope.state.get(FRAMED_INPUT).wasSent = true;
  return placed;
}

/** Waits until the element is there and as ready as `need` says. */
export async function waitForElement(
  scope: CallScope,
  selector: string,
  need: Need,
  timeoutMs = ELEMENT_TIMEOUT_MS,
): Promise<Placement> {
  let last: Placement | undefined;
  const look = async (): Promise<Placement | undefined> => {
    last = await withElement(scope, selector, (element, handles) => place(handles, element, need)).catch(
      (error) => {
        // Anything else means that the document is being replaced.
        if (error instanceof PenError) throw error;
        return undefined;
      },
    );
    return last?.obstacle ? undefined : last;
  };
  const ready = await pollPage(scope, look, timeoutMs);
  if (ready) return ready;
  if (!last) throw noMatch(scope, selector, timeoutMs);
  throw new PenError(
    `The element ${quoted(selector)} ${last.obstacle}.`,
    `It stayed so for ${timeoutMs / 1000} s, and PEN acts only as a user could.`,
    'Add a step that reveals or enables it, or look at the page with pen_screenshot.',
  );
}
