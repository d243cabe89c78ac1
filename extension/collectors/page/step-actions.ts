import { PenError } from '../../../shared/base/pen-error.ts';
import { clip } from '../../../shared/base/units.ts';
import { sleep } from '../../../shared/base/waiting.ts';
import type { PreparedStep } from '../../../shared/model/page/steps.ts';
import type { CallScope } from '../collector.ts';
import { ELEMENT_TIMEOUT_MS, onElement, pollPage, waitForElement } from './elements.ts';
import { glidePointer, glideScroll } from './glide.ts';
import { prepareField } from './in-page/element.ts';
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
  await input.drag(point, async () => {
    await waitForElement(scope, target, 'visible', ms);
    await onElement(scope.tab, target, (element) =>
      element.scrollIntoView({ block: 'nearest', behavior: 'instant' }),
    );
    return (await waitForElement(scope, target, 'visible', ms)).point;
  });
  return `drag ${selector} to ${target}`;
};

const hover: Action = async ({ selector = '', ms }, scope, input) => {
  const { point } = await waitForElement(scope, selector, 'reachable', ms);
  await glidePointer(scope, point);
  await input.move(point);
  return `hover ${selector}`;
};

const type: Action = async ({ selector, text = '', ms }, scope, input) => {
  if (selector) {
    await waitForElement(scope, selector, 'enabled', ms);
    const field = await onElement(scope.tab, selector, prepareField, text);
    if (field === 'chosen') return `set ${selector}`;
    if (field !== 'keys') {
      const why =
        field === 'no option' ? 'It has no option with that value or label.' : 'It takes no keyboard input.';
      throw new PenError(
        `Cannot type into ${clip(selector, 120)}.`,
        why,
        'Call pen_page_content for the fields and their options.',
      );
    }
    if (text === '') await input.press('Backspace');
  }
  await input.type(text);
  // The text may be a password.
  return `type ${text.length} characters${selector ? ` into ${selector}` : ''}`;
};

const press: Action = async ({ selector, text = '', ms }, scope, input) => {
  if (selector) {
    await waitForElement(scope, selector, 'visible', ms);
    await onElement(scope.tab, selector, (element) => (element as HTMLElement).focus());
  }
  await input.press(text);
  return `press ${text}`;
};

const scroll: Action = async ({ selector, text, ms }, scope, input) => {
  const { tab } = scope;
  if (selector && text === undefined) {
    await waitForElement(scope, selector, 'visible', ms);
    await onElement(tab, selector, (element) =>
      element.scrollIntoView({ block: 'center', behavior: 'instant' }),
    );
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
    const has = (element: Element | null, wanted: string): boolean =>
      // biome-ignore lint/performance/useDomNodeTextContent: only text that is shown counts
      ((element as HTMLElement | null) ?? document.body).innerText.includes(wanted);
    const shown = () =>
      (selector ? onElement(scope.tab, selector, has, text) : scope.tab.inPage(has, null, text)).catch(
        () => false,
      );
    if (!(await pollPage(shown, timeoutMs, scope.signal))) {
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

export const ACTIONS = { click, dblclick, rightclick, drag, hover, type, press, scroll, wait };
