import type { Protocol } from 'devtools-protocol';
import { PEN_SCRIPT_URL } from '../../../shared/base/identity.ts';
import { PenError } from '../../../shared/base/pen-error.ts';
import type { Slot } from '../../../shared/base/slots.ts';
import { clip } from '../../../shared/base/units.ts';
import { sleep } from '../../../shared/base/waiting.ts';
import type { Tab } from '../../worker/tab.ts';
import type { CallScope } from '../collector.ts';
import { type Placement, placeElement, queryElement } from './in-page/element.ts';

export const ELEMENT_TIMEOUT_MS = 5000;
const LOOK_EVERY_MS = 50;
const BUSY_GRACE_MS = 30_000;

/** The nodes that outlines of this document have named. Node IDs start again in another process, so no other counts. */
const REFS: Slot<{ world?: number; nodes: Set<number> }> = { create: () => ({ nodes: new Set() }) };
const REF = /^\[?(?:ref=|@)?e(\d+)\]?$/;

export async function issuedRefs(tab: Tab): Promise<Set<number>> {
  const refs = tab.state.get(REFS);
  if (refs.world === undefined) tab.onNewDocument(() => refs.nodes.clear());
  refs.world = await tab.isolatedWorld();
  return refs.nodes;
}

const quoted = (selector: string): string => JSON.stringify(clip(selector, 120));
const SEE_OUTLINE = 'Call pen_page_content for the elements and refs that are there.';

async function resolveRef(tab: Tab, selector: string, backendNodeId: number): Promise<string> {
  const known = (await issuedRefs(tab)).has(backendNodeId);
  const executionContextId = await tab.isolatedWorld();
  const node = known
    ? await tab.send('DOM.resolveNode', { backendNodeId, executionContextId }).catch(() => undefined)
    : undefined;
  if (node?.object.objectId) return node.object.objectId;
  throw new PenError(
    `The ref ${quoted(selector)} names no element.`,
    'The element or its page has been replaced since.',
    SEE_OUTLINE,
  );
}

async function resolve(tab: Tab, selector: string): Promise<string | undefined> {
  const ref = REF.exec(selector.trim());
  if (ref) return resolveRef(tab, selector, Number(ref[1]));
  const { result, exceptionDetails } = await tab.send('Runtime.callFunctionOn', {
    functionDeclaration: `${queryElement}\n//# sourceURL=${PEN_SCRIPT_URL}\n`,
    executionContextId: await tab.isolatedWorld(),
    arguments: [{ value: selector }],
  });
  if (!exceptionDetails) return result.objectId;
  throw new PenError(
    `${quoted(selector)} is not a valid selector.`,
    'A selector is plain CSS, or a ref such as e12.',
    SEE_OUTLINE,
  );
}

/** A handle is held only during `use`: one that was kept would look like the page's own leak. */
export async function withHandle<T>(
  tab: Tab,
  selector: string,
  use: (objectId: string) => Promise<T>,
): Promise<T | undefined> {
  const objectId = await resolve(tab, selector);
  if (!objectId) return undefined;
  try {
    return await use(objectId);
  } finally {
    tab.send('Runtime.releaseObject', { objectId }).catch(() => {});
  }
}

/** Runs a self-contained function on the element. Gives undefined when nothing matches. */
export function onElement<Args extends unknown[], Result>(
  tab: Tab,
  selector: string,
  script: (element: Element, ...args: Args) => Result,
  ...args: Args
): Promise<Result | undefined> {
  return withHandle(tab, selector, async (objectId) => {
    const call: Protocol.Runtime.CallFunctionOnRequest = {
      functionDeclaration: `${script}\n//# sourceURL=${PEN_SCRIPT_URL}\n`,
      objectId,
      arguments: [{ objectId }, ...args.map((value) => ({ value }))],
      returnByValue: true,
    };
    const { result, exceptionDetails } = await tab.send('Runtime.callFunctionOn', call);
    if (exceptionDetails) throw new Error(exceptionDetails.exception?.description ?? exceptionDetails.text);
    return result.value;
  });
}

export function noMatch(selector: string, waitedMs = 0): PenError {
  const why = waitedMs ? `It did not appear within ${waitedMs / 1000} s.` : 'It is not in the page now.';
  return new PenError(
    `No element matches ${quoted(selector)}.`,
    `${why} Selectors do not reach into frames.`,
    SEE_OUTLINE,
  );
}

/**
 * Looks until `look` gives something. The time that the page spends in long tasks, up to `BUSY_GRACE_MS`,
 * does not count against `timeoutMs`: it may be rendering the very thing.
 */
export async function pollPage<T>(
  look: () => Promise<T | undefined>,
  timeoutMs: number,
  signal: AbortSignal,
): Promise<T | undefined> {
  const start = Date.now();
  for (let busyMs = 0; ; await sleep(LOOK_EVERY_MS, signal)) {
    const askedAt = Date.now();
    const found = await look();
    if (Date.now() - askedAt > LOOK_EVERY_MS) busyMs += Date.now() - askedAt;
    if (found || Date.now() - start >= timeoutMs + Math.min(busyMs, BUSY_GRACE_MS)) return found;
  }
}

/** Waits until the element is there and as ready as `need` says. */
export async function waitForElement(
  { tab, signal }: CallScope,
  selector: string,
  need: Parameters<typeof placeElement>[1],
  timeoutMs = ELEMENT_TIMEOUT_MS,
): Promise<Placement> {
  let last: Placement | undefined;
  const look = async (): Promise<Placement | undefined> => {
    last = await onElement(tab, selector, placeElement, need).catch((error) => {
      // Anything else means that the document is being replaced.
      if (error instanceof PenError) throw error;
      return undefined;
    });
    return last?.obstacle ? undefined : last;
  };
  const ready = await pollPage(look, timeoutMs, signal);
  if (ready) return ready;
  if (!last) throw noMatch(selector, timeoutMs);
  throw new PenError(
    `The element ${quoted(selector)} ${last.obstacle}.`,
    `It stayed so for ${timeoutMs / 1000} s, and PEN acts only as a user could.`,
    'Add a step that reveals or enables it, or look at the page with pen_screenshot.',
  );
}
