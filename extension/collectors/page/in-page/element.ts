// These run in the page as source text, so each uses nothing outside itself.

/** The first visible match, else the first match. Open shadow roots are searched when the document has none. */
export function queryElement(selector: string): Element | null {
  const search = (root: Document | ShadowRoot): Element[] => {
    const matches = [...root.querySelectorAll(selector)];
    if (matches.length > 0) return matches;
    return [...root.querySelectorAll('*')].flatMap((host) =>
      host.shadowRoot ? search(host.shadowRoot) : [],
    );
  };
  const matches = search(document);
  return matches.find((match) => match.checkVisibility({ visibilityProperty: true })) ?? matches[0] ?? null;
}

export interface Placement {
  /** Why a user could not act on it. */
  obstacle?: string;
  /** A point on it that is not covered, in the top viewport. */
  point: { x: number; y: number };
  /** Its box in the top document. */
  box: { x: number; y: number; width: number; height: number };
}

export function placeElement(element: Element, need: 'visible' | 'reachable' | 'enabled'): Placement {
  const nowhere = { point: { x: 0, y: 0 }, box: { x: 0, y: 0, width: 0, height: 0 } };
  if (!element.isConnected) return { ...nowhere, obstacle: 'is no longer in the page' };
  if (!element.checkVisibility({ visibilityProperty: true })) return { ...nowhere, obstacle: 'is hidden' };
  if (need === 'enabled' && element.matches(':disabled')) return { ...nowhere, obstacle: 'is disabled' };

  const view = element.ownerDocument.defaultView ?? window;
  const inView = (low: number, high: number, size: number): number =>
    (Math.max(low, 0) + Math.min(high, size)) / 2;
  const probe = (): { x: number; y: number; cover?: Element | null } => {
    // An inline element that wraps has no content at the centre of its bounding box.
    const rect =
      [...element.getClientRects()].find((part) => part.width * part.height > 0) ??
      element.getBoundingClientRect();
    const [x, y] = [
      inView(rect.left, rect.right, view.innerWidth),
      inView(rect.top, rect.bottom, view.innerHeight),
    ];
    const root = element.getRootNode();
    const hit = ('elementFromPoint' in root ? (root as Document) : element.ownerDocument).elementFromPoint(
      x,
      y,
    );
    const reaches = hit && (element.contains(hit) || hit.closest('label')?.control === element);
    return reaches ? { x, y } : { x, y, cover: hit };
  };
  let spot = probe();
  if (need !== 'visible' && (spot.cover !== undefined || view !== view.top)) {
    element.scrollIntoView({ block: 'center', inline: 'center', behavior: 'instant' });
    spot = probe();
  }

  const offset = { x: 0, y: 0 };
  for (let frame = view.frameElement; frame; frame = frame.ownerDocument.defaultView?.frameElement ?? null) {
    const { left, top } = frame.getBoundingClientRect();
    offset.x += left + frame.clientLeft;
    offset.y += top + frame.clientTop;
  }
  const { left, top, width, height } = element.getBoundingClientRect();
  const { scrollX, scrollY } = view.top ?? view;
  const placed = {
    point: { x: spot.x + offset.x, y: spot.y + offset.y },
    box: { x: left + offset.x + scrollX, y: top + offset.y + scrollY, width, height },
  };
  if (width * height === 0) return { ...placed, obstacle: 'has no size' };
  if (need === 'visible' || spot.cover === undefined) return placed;
  const { cover } = spot;
  const name =
    cover &&
    cover.localName +
      (cover.id
        ? `#${cover.id}`
        : [...cover.classList]
            .slice(0, 2)
            .map((name) => `.${name}`)
            .join(''));
  return { ...placed, obstacle: name ? `is covered by ${name}` : 'is off screen' };
}

/** Readies a field for keys that replace its content. A `<select>` has no such input, so its option is chosen here. */
export function prepareField(
  element: Element,
  text: string,
): 'keys' | 'chosen' | 'no option' | 'not a field' {
  const field = (element.localName === 'label' && (element as HTMLLabelElement).control) || element;
  const announce = (): 'chosen' => {
    for (const type of ['input', 'change']) field.dispatchEvent(new Event(type, { bubbles: true }));
    return 'chosen';
  };
  // `instanceof` fails on an element of another frame.
  const input = field as HTMLInputElement;
  input.focus();
  if (field.localName === 'select') {
    const option = [...(field as HTMLSelectElement).options].find(
      ({ value, label }) => value === text || label.trim() === text,
    );
    if (!option) return 'no option';
    option.selected = true;
    return announce();
  }
  if (field.localName === 'input' && /^(date|time|datetime-local|month|week|color|range)$/.test(input.type)) {
    input.value = text;
    return announce();
  }
  if (field.matches('input, textarea')) input.select();
  else if (input.isContentEditable) field.ownerDocument.getSelection()?.selectAllChildren(field);
  else if (!field.matches(':focus-within')) return 'not a field';
  return 'keys';
}
