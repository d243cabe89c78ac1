// These run in the page as source text, so each uses nothing outside itself.

/** Whether an ID or class is likely to be the same after a reload or a new build, and in another state. */
export function isStableName(name: string): boolean {
  const generated = [
    // Counters and hashes: ember123, css-1x2y3z, Button_root__a1B2c.
    /\d{3}|\d[a-z]+\d|__(?=.*[\dA-Z])[\w-]{5}$/,
    // React's useId in its three spellings, and the prefixes of style and component libraries.
    /[:«»]|(^|[-_])_r_\w+_|^(css|sc|jss|jsx|svelte|ng|mui|radix|headlessui|reka|rc|cdk|react-aria|el-id)[-_\d]|^v-\d/,
    /^(mat|mdc)-.*-\d+$|^_/,
  ];
  const state =
    /(^|[-_])(active|focus|focused|focusVisible|hover|hovered|selected|checked|open|expanded|disabled|pressed|dirty|touched|loading)($|[-_])|^(is|has)-/i;
  return name.length <= 60 && !generated.some((pattern) => pattern.test(name)) && !state.test(name);
}

/** One selector for each shadow tree on the way to the element, each matching only it. Position is the last resort. */
export function selectorsFor(element: Element, isStable: typeof isStableName): string[] {
  const TEST_IDS = ['data-testid', 'data-test-id', 'data-test', 'data-cy', 'data-qa'];
  const NAMING = ['name', 'aria-label', 'placeholder', 'href', 'title', 'alt', 'for', 'role'];

  const attribute = (node: Element, name: string): string[] => {
    const value = node.getAttribute(name);
    const isUsable =
      value && value.length <= 80 && !/\p{Cc}/u.test(value) && !(name === 'for' && !isStable(value));
    return isUsable ? [`[${name}="${value.replace(/["\\]/g, '\\$&')}"]`] : [];
  };
  const candidates = (node: Element): string[] => {
    const tag = CSS.escape(node.localName);
    // A form's `id` property can be one of its fields.
    const id = node.getAttribute('id');
    const choice = node.matches('input:is([type=radio], [type=checkbox])[name][value]')
      ? [tag + [...attribute(node, 'name'), ...attribute(node, 'value')].join('')]
      : [];
    return [
      ...TEST_IDS.flatMap((name) => attribute(node, name)),
      // An ID such as "open" names a button, not a state.
      ...(id && (/^[a-z]+(-[a-z]+)*$/.test(id) || isStable(id)) && !/^(radix|mui)-/.test(id)
        ? [`#${CSS.escape(id)}`]
        : []),
      ...choice,
      ...NAMING.flatMap((name) => attribute(node, name)).map((part) => tag + part),
      ...[...node.classList]
        .filter(isStable)
        .slice(0, 4)
        .map((name) => `${tag}.${CSS.escape(name)}`),
    ];
  };
  const within = (root: ParentNode, node: Element): string => {
    const firstUnique = (selectors: string[], of: Element): string | undefined =>
      selectors.find((selector) => {
        const matches = root.querySelectorAll(selector);
        return matches.length === 1 && matches[0] === of;
      });
    const tag = CSS.escape(node.localName);
    const own = candidates(node);
    let found = firstUnique(
      node.matches('html, body, main, dialog') || tag.includes('-') ? [...own, tag] : own,
      node,
    );
    for (let above = node.parentElement; above && !found; above = above.parentElement) {
      const anchor = firstUnique(candidates(above), above);
      if (!anchor) continue;
      found = firstUnique(
        [...own, tag].map((part) => `${anchor} ${part}`),
        node,
      );
      break;
    }
    if (found) return found;
    const alike = [...(node.parentNode?.children ?? [])].filter(
      ({ localName }) => localName === node.localName,
    );
    const place = alike.length > 1 ? `${tag}:nth-of-type(${alike.indexOf(node) + 1})` : tag;
    if (node.parentElement) return `${within(root, node.parentElement)} > ${place}`;
    return firstUnique([place], node) ?? `:host > ${place}`;
  };

  const selectors: string[] = [];
  for (let node: Element | undefined = element; node; ) {
    const root: Node = node.getRootNode();
    selectors.unshift(within(root instanceof ShadowRoot ? root : document, node));
    node = root instanceof ShadowRoot ? root.host : undefined;
  }
  return selectors;
}

/** `text/…` for a control that only its label tells from the others. A label with digits is likely to change. */
export function textSelectorFor(control: Element): string | undefined {
  const tidy = (node: Node): string => (node.textContent ?? '').replace(/\s+/g, ' ').trim();
  const label = tidy(control);
  if (!label || label.length > 40 || /\d|>>/.test(label) || control.getRootNode() !== document)
    return undefined;
  const holders: Node[] = [];
  const texts = document.createTreeWalker(document, NodeFilter.SHOW_TEXT);
  while (texts.nextNode()) if (tidy(texts.currentNode) === label) holders.push(texts.currentNode);
  return holders.length === 1 && control.contains(holders[0]) ? `text/${label}` : undefined;
}
