// These run in the page as source text, so each uses nothing outside itself. A null root is the document.

/** Kept on the isolated world's own global object, which the page cannot see. */
export type World = typeof globalThis & { penClosedRoots?: WeakMap<Element, ShadowRoot> };

export function rememberClosedRoot(root: ShadowRoot): void {
  const world: World = globalThis;
  world.penClosedRoots ??= new WeakMap();
  world.penClosedRoots.set(root.host, root);
}

export function documentOfAtMost(_root: null, elements: number): Document | null {
  return document.getElementsByTagName('*').length <= elements ? document : null;
}

/**
 * The first visible match in this document and its shadow roots. Failing that, the leads, as pairs of an element and
 * how many parts it has matched: frames in which to go on with the rest, and last a hidden match of them all.
 */
export function queryParts(_root: null, parts: string[]): Element | (Element | number)[] {
  type Scope = Document | ShadowRoot | Element;
  const { penClosedRoots }: World = globalThis;
  const shadowOf = (host: Element) => host.shadowRoot ?? penClosedRoots?.get(host);
  const isVisible = (element: Element): boolean => element.checkVisibility({ visibilityProperty: true });
  const all = (scope: Scope, css = '*'): Element[] => [...scope.querySelectorAll(css)];
  const tidy = (text?: string | null): string => (text ?? '').replace(/\s+/g, ' ').trim();
  const innermost = (found: Element[]): Element[] =>
    found.filter((element, at) => !element.contains(found[at + 1] ?? null));

  const byText = (scope: Scope, text: string): Element[] => {
    const textOf = (element: Element): string =>
      tidy(element.matches('input') ? element.getAttribute('value') : element.textContent);
    const found = innermost(all(scope, ':not(script, style)').filter((one) => textOf(one).includes(text)));
    return [...found.filter((element) => textOf(element) === text), ...found];
  };
  const byName = (scope: Scope, query: string): Element[] => {
    const name = tidy(query.replace(/\[role="[^"]*"\]$/, ''));
    const namesOf = (element: Element) => [
      ...['aria-label', 'alt', 'title', 'placeholder', 'value'].map((key) => element.getAttribute(key)),
      ...[
        element,
        ...((element as HTMLInputElement).labels ?? []),
        ...(element.ariaLabelledByElements ?? []),
      ].map((source) => source.textContent),
    ];
    const found = all(scope).filter((element) => name && namesOf(element).map(tidy).includes(name));
    const controls = 'a, button, input, select, textarea, summary, [role], [tabindex]';
    return [...found.filter((element) => element.matches(controls)), ...innermost(found)];
  };
  const byXPath = (scope: Scope, path: string): Element[] => {
    if (scope instanceof ShadowRoot) return [];
    const found = document.evaluate(path, scope, null, XPathResult.ORDERED_NODE_SNAPSHOT_TYPE);
    return Array.from({ length: found.snapshotLength }, (_, at) => found.snapshotItem(at)).filter(
      (node) => node instanceof Element,
    );
  };
  const byIndex = (scope: Scope, index: string): Element[] =>
    [...scope.querySelectorAll<HTMLIFrameElement>('iframe, frame')].filter(
      (owner) => owner.contentWindow === window[Number(index)],
    );
  const kinds = { text: byText, aria: byName, xpath: byXPath, frame: byIndex, pierce: all };
  const matchesIn = (scope: Scope, part: string): Element[] => {
    const [kind, match] = Object.entries(kinds).find(([name]) => part.startsWith(`${name}/`)) ?? [];
    return kind && match ? match(scope, part.slice(kind.length + 1)) : all(scope, part);
  };

  const named: (Element | number)[] = [];
  const others: (Element | number)[] = [];
  let hidden: Element | undefined;
  const follow = (match: Element, matched: number): Element | undefined => {
    if (matched === parts.length) {
      hidden ??= match;
      return isVisible(match) ? match : undefined;
    }
    if (match.matches('iframe, frame')) return void named.push(match, matched);
    const shadow = shadowOf(match);
    return (shadow && search(shadow, matched)) ?? search(match, matched);
  };
  function search(scope: Scope, at: number): Element | undefined {
    for (const match of matchesIn(scope, parts[at])) {
      const found = follow(match, at + 1);
      if (found) return found;
    }
    for (const element of scope.querySelectorAll('*')) {
      if (element.localName.endsWith('frame') && element.matches('iframe, frame') && isVisible(element))
        others.push(element, at);
      const shadow = shadowOf(element);
      const found = shadow && search(shadow, at);
      if (found) return found;
    }
  }
  return search(document, 0) ?? [...named, ...others, ...(hidden ? [hidden, parts.length] : [])];
}

export function visibleFrameOwners(root: Element | null): Element[] {
  const { penClosedRoots }: World = globalThis;
  const owners: Element[] = [];
  const visit = (element: Element): void => {
    const isOwner = element.localName === 'iframe' || element.localName === 'frame';
    if (isOwner && element.checkVisibility({ visibilityProperty: true })) owners.push(element);
    (element.shadowRoot ?? penClosedRoots?.get(element))?.querySelectorAll('*').forEach(visit);
  };
  if (root) visit(root);
  (root ?? document).querySelectorAll('*').forEach(visit);
  return owners;
}

export function focusedFrameOwner(): Element | null {
  const { penClosedRoots }: World = globalThis;
  const deepest = (element: Element): Element => {
    const inner = (element.shadowRoot ?? penClosedRoots?.get(element))?.activeElement;
    return inner ? deepest(inner) : element;
  };
  const focused = document.activeElement && deepest(document.activeElement);
  return focused?.matches('iframe, frame') ? focused : null;
}

/** `innerText` has only what is shown, but stops at shadow roots. */
export function showsText(root: Element | null, text: string): boolean {
  const { penClosedRoots }: World = globalThis;
  const shows = (node: Node): boolean =>
    node instanceof HTMLElement
      ? // biome-ignore lint/performance/useDomNodeTextContent: only text that is shown counts
        node.checkVisibility() && node.innerText.includes(text)
      : node instanceof Text && node.data.includes(text);
  const inShadow = (host: Element): boolean => {
    const shadow = host.shadowRoot ?? penClosedRoots?.get(host);
    if (!shadow) return false;
    const isShown = host.checkVisibility() || getComputedStyle(host).display === 'contents';
    return (
      isShown && ([...shadow.childNodes].some(shows) || [...shadow.querySelectorAll('*')].some(inShadow))
    );
  };
  const top = root ?? document.documentElement;
  return shows(top) || [top, ...top.querySelectorAll('*')].some(inShadow);
}
