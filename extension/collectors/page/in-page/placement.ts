// These run in the page as source text, so each uses nothing outside itself.

/** Each asks for more than the one before. A `target` is on screen, but what is dragged may cover it. */
export type Need = 'visible' | 'target' | 'reachable' | 'enabled';

export interface Placement {
  /** Why a user could not act on it. */
  obstacle?: string;
  /** A point on it that is not covered, in the viewport. */
  point: { x: number; y: number };
  /** Its box in the document. */
  box: { x: number; y: number; width: number; height: number };
  /** Input at the point would go into a frame. */
  isOnFrame?: boolean;
}

/**
 * Where an element is in its own frame. Given `inner`, the element is an `<iframe>` and the answer is where that
 * placement inside it lies in this frame.
 */
export function placeElement(given: Element, need: Need, inner?: Placement): Placement {
  const nowhere = { point: { x: 0, y: 0 }, box: { x: 0, y: 0, width: 0, height: 0 } };
  const isVisible = (one: Element): boolean => one.checkVisibility({ visibilityProperty: true });
  // A styled checkbox hides the input, and a user presses its label.
  const isTucked =
    need === 'enabled' &&
    given.matches('input:is([type=checkbox], [type=radio])') &&
    (!isVisible(given) || given.clientWidth <= 1);
  const element = (isTucked && [...((given as HTMLInputElement).labels ?? [])].find(isVisible)) || given;
  if (!element.isConnected) return { ...nowhere, obstacle: 'is no longer in the page' };
  if (!isVisible(element)) return { ...nowhere, obstacle: 'is hidden' };
  if (need === 'enabled' && given.matches(':disabled')) return { ...nowhere, obstacle: 'is disabled' };

  const bounds = element.getBoundingClientRect();
  const own = () => {
    const inView = (low: number, high: number, size: number): number =>
      (Math.max(low, 0) + Math.min(high, size)) / 2;
    // An inline element that wraps has no content at the centre of its bounding box.
    const rect = [...element.getClientRects()].find((part) => part.width * part.height > 0) ?? bounds;
    const point = {
      x: inView(rect.left, rect.right, innerWidth),
      y: inView(rect.top, rect.bottom, innerHeight),
    };
    return { point, box: { x: bounds.x, y: bounds.y, width: bounds.width, height: bounds.height } };
  };
  const framed = ({ point, box }: Placement) => {
    const { paddingLeft, paddingTop } = getComputedStyle(element);
    const scale = bounds.width / (element as HTMLElement).offsetWidth || 1;
    const outside = ({ x, y }: Placement['point']) => ({
      x: bounds.x + (element.clientLeft + Number.parseFloat(paddingLeft) + x) * scale,
      y: bounds.y + (element.clientTop + Number.parseFloat(paddingTop) + y) * scale,
    });
    return {
      point: outside(point),
      box: { ...outside(box), width: box.width * scale, height: box.height * scale },
    };
  };
  const { point, box } = inner ? framed(inner) : own();
  if (window === top) Object.assign(box, { x: box.x + scrollX, y: box.y + scrollY });

  const root = element.getRootNode();
  const hit = (root instanceof ShadowRoot ? root : document).elementFromPoint(point.x, point.y);
  const isOnFrame =
    (inner ? inner.isOnFrame : hit?.matches('iframe, frame, :has(iframe)')) ||
    Boolean(!inner && hit?.shadowRoot?.querySelector('iframe'));
  const placed = { point, box, isOnFrame };
  if (bounds.width * bounds.height === 0) return { ...placed, obstacle: 'has no size' };
  if (need === 'visible') return placed;
  if (!hit) return { ...placed, obstacle: 'is off screen' };
  // What a slot shows is not among its descendants, and slotted text is hit as its host.
  const slotted = [...element.querySelectorAll('slot')].flatMap((slot) =>
    slot.assignedNodes({ flatten: true }),
  );
  const reaches =
    element.contains(hit) ||
    hit.closest('label')?.control === element ||
    slotted.some((node) => node.contains(hit) || (node instanceof Text && node.parentNode === hit));
  if (reaches) return placed;
  const classes = [...hit.classList].slice(0, 2).map((name) => `.${name}`);
  return { ...placed, obstacle: `is covered by ${hit.localName}${hit.id ? `#${hit.id}` : classes.join('')}` };
}

export function bringIntoView(element: Element, block: ScrollLogicalPosition): void {
  const shown = element.checkVisibility() ? element : (element as HTMLInputElement).labels?.[0];
  shown?.scrollIntoView({ block, inline: block, behavior: 'instant' });
}
