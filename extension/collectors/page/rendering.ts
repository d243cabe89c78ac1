import browser from 'webextension-polyfill';
import type { Slot } from '../../../shared/base/slots.ts';
import { within } from '../../../shared/base/waiting.ts';
import type { Tab } from '../../worker/tab.ts';
import type { Handle, Handles } from './handles.ts';

const FORCED: Slot<{ visible: boolean }> = { create: () => ({ visible: false }) };

async function isHidden(tab: Tab): Promise<boolean> {
  const { active, windowId = -1 } = await browser.tabs.get(tab.tabId);
  if (!active) return true;
  // A window that is covered or on another desktop hides its page too, and only the page knows.
  if ((await browser.windows.get(windowId)).focused) return false;
  return within(
    300,
    tab.inPage(() => document.hidden).catch(() => false),
    () => false,
  );
}

/**
 * A hidden tab draws no frames, so input and screenshots wait for ever and nothing paints.
 * Focus emulation makes it render as if in front, without taking the user's focus. It ends when PEN detaches.
 */
export async function keepRendering(tab: Tab): Promise<void> {
  const forced = tab.state.get(FORCED);
  if (forced.visible || !(await isHidden(tab))) return;
  forced.visible = true;
  const commands = [tab.send('Emulation.setFocusEmulationEnabled', { enabled: true }), keepPresenting(tab)];
  await within(1000, Promise.allSettled(commands), () => {});
}

/** Runs in the page. */
function drawn(): Promise<void> {
  return new Promise((resolve) => {
    // The timer covers a page that may not draw yet, behind a render-blocking resource.
    const timer = setTimeout(resolve, 1000);
    requestAnimationFrame(() =>
      requestAnimationFrame(() => {
        clearTimeout(timer);
        resolve();
      }),
    );
  });
}

/** Frames that nothing shows are never reported as presented: they slow to one a second, and there is no INP. */
export async function keepPresenting(tab: Tab): Promise<void> {
  if (tab.state.get(FORCED).visible)
    await tab.send('Page.startScreencast', { format: 'jpeg', maxWidth: 16, maxHeight: 16 });
}

/** Resolves when what the page has done so far is on screen, or the document has been replaced. */
export async function nextFrame(tab: Tab): Promise<void> {
  await tab.inPage(drawn).catch(() => {});
}

/** As `nextFrame`, for the page and for the element's own frame, which may draw in another process. */
export async function nextFrameIn(handles: Handles, { frame }: Handle): Promise<void> {
  await Promise.allSettled([nextFrame(handles.scope.tab), frame.owner && handles.read({ frame }, drawn)]);
}
