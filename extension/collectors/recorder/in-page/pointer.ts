import type { Listening } from './listen.ts';

/** Reports clicks, drags and scrolling. It runs in the page as source text, so it uses nothing outside itself. */
export function listenToPointer({ on, pathOf, textSelectorOf, report }: Listening): void {
  const CONTROLS =
    'a, button, input, select, textarea, label, summary, [role=button], [role=link], [role=tab], [role=option], [role^=menuitem], [role=checkbox], [role=switch]';
  /** These open the browser's own pickers, and what is chosen there arrives as input. */
  const PICKERS = 'select, input:is([type=file], [type=color], [type=range])';
  const DRAG_PX = 12;
  const LINE_PX = 40;

  const parentOf = (node: Element): Element | null =>
    node.assignedSlot ??
    node.parentElement ??
    (node.parentNode instanceof ShadowRoot ? node.parentNode.host : null);
  /** Undefined for the page itself. */
  const scrollerOf = (start: Element): Element | undefined => {
    for (let node: Element | null = start; node && node !== document.documentElement; node = parentOf(node))
      if (node.scrollHeight > node.clientHeight && /auto|scroll/.test(getComputedStyle(node).overflowY))
        return node;
    return undefined;
  };
  const topOf = (scroller?: Element): number => scroller?.scrollTop ?? scrollY;
  const reportScroll = (scroller: Element | undefined, px: number): void => {
    if (Math.round(px) === 0) return;
    const over = scroller ?? (window === top ? undefined : document.documentElement);
    report({ action: 'scroll', target: over && pathOf(over), text: String(Math.round(px)) });
  };

  const pathOfPressed = (element: Element): string[][] => {
    const path = pathOf(element);
    const byText = element.matches(CONTROLS) && path.join().includes(' > ') && textSelectorOf(element);
    return byText ? [[byText]] : path;
  };

  // The element is named as the button goes down: by the click, the page may have changed or removed it.
  let press: { element: Element; target: string[][]; x: number; y: number } | undefined;
  let clicked: string[][] | undefined;
  let scrolling: { scroller?: Element; fromPx: number; isByHand: boolean } | undefined;

  on('pointerdown', ({ clientX: x, clientY: y, offsetX }, target) => {
    report();
    const scroller = scrollerOf(target);
    const isByHand = target === (scroller ?? document.documentElement) && offsetX >= target.clientWidth;
    scrolling = { scroller, fromPx: topOf(scroller), isByHand };
    const element = target.closest(CONTROLS) ?? target.closest('svg') ?? target;
    const control = (element instanceof HTMLLabelElement && element.control) || element;
    press =
      isByHand || control.matches(`${PICKERS}, :disabled`)
        ? undefined
        : { element, target: pathOfPressed(element), x, y };
  });
  on('pointerup', ({ button, clientX, clientY }, target) => {
    const from = press;
    press = undefined;
    if (!from || button !== 0) return;
    const hasMoved = Math.hypot(clientX - from.x, clientY - from.y) > DRAG_PX;
    if (!hasMoved || (from.element.matches(CONTROLS) && from.element.contains(target))) {
      clicked = from.target;
      return report({ action: 'click', target: clicked });
    }
    // What is dragged mostly follows the pointer, and covers what it is dropped on.
    const under = document.elementsFromPoint(clientX, clientY).find((node) => !from.element.contains(node));
    if (under && getSelection()?.type !== 'Range')
      report({ action: 'drag', target: from.target, dropTarget: pathOf(under) });
  });
  on('dblclick', () => clicked && report({ action: 'dblclick', target: clicked }));
  on(
    'contextmenu',
    ({ button }, target) => button === 2 && report({ action: 'rightclick', target: pathOf(target) }),
  );
  on(
    'drop',
    (_, target) => press && report({ action: 'drag', target: press.target, dropTarget: pathOf(target) }),
  );
  on('dragend', () => {
    press = undefined;
  });

  on('wheel', ({ deltaY, deltaMode, ctrlKey }, target) => {
    if (!ctrlKey) reportScroll(scrollerOf(target), deltaY * [1, LINE_PX, innerHeight][deltaMode]);
  });
  // The browser takes a touch over when it scrolls.
  on('pointercancel', ({ pointerType }) => {
    if (scrolling && pointerType === 'touch') scrolling.isByHand = true;
  });
  on('scrollend', () => {
    if (scrolling?.isByHand) reportScroll(scrolling.scroller, topOf(scrolling.scroller) - scrolling.fromPx);
    scrolling = undefined;
  });
}
