import { PenError } from '../../../shared/base/pen-error.ts';
import { clip } from '../../../shared/base/units.ts';
import { sleep } from '../../../shared/base/waiting.ts';
import type { PreparedStep } from '../../../shared/model/page/steps.ts';
import type { CallScope } from '../collector.ts';
import {
  ELEMENT_TIMEOUT_MS,
  pollPage,
  type UseElement,
  waitForElement,
  withElement,
  withRoot,
} from './elements.ts';
import { withFrames } from './frames.ts';
import { glidePointer, glideScroll } from './glide.ts';
import { withHandles } from './handles.ts';
import { bringIntoView } from './in-page/placement.ts';
import { showsText } from './in-page/query.ts';
import type { Input } from './input.ts';

/** Does a step that works within the page, and says what it did. */
export type Action = (step: PreparedStep, scope: CallScope, input: Input) => Promise<string>;

/** Further than any page is long. */
const ALL_THE_WAY = 10_000_000;

const clicking =
  (button: 'left' | 'right', times: number): Action =>
  async ({ action, selector = '', ms }, scope, input) => {
    await input.click((await waitForElement(scope, selector, 'enabled', ms)).point, button, times);
    return `${action} ${selector}`;
  };

const click = clicking('left', 1);
const dblclick = clicking('left', 2);
const rightclick = clicking('right', 1);

const drag: Action = async ({ selector = '', text: target = '', ms }, scope, input) => {
  const { point } = await waitForElement(scope, selector, 'enabled', ms);
  // A drop zone may appear only once the drag has begun, and what is dragged may cover it.
  await input.drag(point, async () => (await waitForElement(scope, target, 'target', ms)).point);
  return `drag ${selector} to ${target}`;
};

const hover: Action = async ({ selector = '', ms }, scope, input) => {
  const { point } = await waitForElement(scope, selector, 'reachable', ms);
  await glidePointer(scope, point);
  await input.move(point);
  return `hover ${selector}`;
};

const scroll: Action = async ({ selector, text, ms }, scope, input) => {
  const { tab } = scope;
  if (selector && text === undefined) {
    await waitForElement(scope, selector, 'visible', ms);
    await withRoot(scope, selector, (element, handles) => handles.read(element, bringIntoView, 'center'));
    return `scroll to ${selector}`;
  }
  const { clientWidth, clientHeight } = (await tab.send('Page.getLayoutMetrics')).cssVisualViewport;
  const middle = { x: clientWidth / 2, y: clientHeight / 2 };
  const point = selector ? (await waitForElement(scope, selector, 'reachable', ms)).point : middle;
  const named: Record<string, number> = {
    down: clientHeight,
    up: -clientHeight,
    bottom: ALL_THE_WAY,
    top: -ALL_THE_WAY,
  };
  const leftPx = await glideScroll(scope, point, named[text ?? 'down'] ?? Number(text));
  if (leftPx !== 0) await input.wheel(point, leftPx);
  return `scroll ${text ?? 'down'}`;
};

const wait: Action = async ({ selector, text, ms }, scope) => {
  const timeoutMs = ms ?? ELEMENT_TIMEOUT_MS;
  if (selector) await waitForElement(scope, selector, 'visible', timeoutMs);
  if (text) {
    const shows: UseElement<boolean> = async (root, handles) => {
      if (await handles.read(root, showsText, text)) return true;
      const [, ...frames] = await withFrames(handles, root);
      return (await Promise.all(frames.map((frame) => handles.read(frame, showsText, text)))).includes(true);
    };
    const inPage = () => withHandles(scope, async (handles) => shows(await handles.top(), handles));
    const shown = () => (selector ? withElement(scope, selector, shows) : inPage()).catch(() => false);
    if (!(await pollPage(scope, shown, timeoutMs))) {
      throw new PenError(
        `The text ${JSON.stringify(clip(text, 80))} did not appear.`,
        `PEN waited ${timeoutMs / 1000} s.`,
        'Raise `ms`, or read the page with pen_page_content.',
      );
    }
  }
  if (selector || text) return `wait for ${selector ?? JSON.stringify(text)}`;
  await sleep(ms ?? 0, scope.signal);
  return `wait ${ms}ms`;
};

export const ACTIONS = { click, dblclick, rightclick, drag, hover, scroll, wait };
