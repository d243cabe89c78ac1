import type { Protocol } from 'devtools-protocol';
import type { OutlineNode } from './readings.ts';

type AXNode = Protocol.Accessibility.AXNode;

/** Roles that only wrap or decorate: their children take their place. */
const TRANSPARENT = new Set(
  'generic none presentation RootWebArea InlineTextBox LineBreak ListMarker LabelText paragraph rowgroup strong emphasis code MenuListPopup LayoutTable LayoutTableRow LayoutTableCell'.split(
    ' ',
  ),
);
const ACTIONABLE = new Set(
  'button link textbox searchbox checkbox radio combobox listbox menuitem menuitemcheckbox menuitemradio slider spinbutton switch tab treeitem DisclosureTriangle'.split(
    ' ',
  ),
);
const FLAGS = [
  'checked',
  'pressed',
  'selected',
  'expanded',
  'disabled',
  'required',
  'invalid',
  'focused',
  'modal',
];

const property = (node: AXNode, name: string): unknown =>
  node.properties?.find((found) => found.name === name)?.value.value;

function statesOf(node: AXNode): string[] {
  const flags = FLAGS.flatMap((flag) => {
    const value = String(property(node, flag) ?? false);
    if (value === 'false') return flag === 'expanded' && property(node, flag) === false ? ['collapsed'] : [];
    return [value === 'true' ? flag : `${flag}=${value}`];
  });
  const level = node.role?.value === 'heading' ? [`level=${property(node, 'level')}`] : [];
  const value = node.value?.value ? [`value=${JSON.stringify(String(node.value.value))}`] : [];
  return [...level, ...flags, ...value];
}

/** What a frame holds, or why it was not read. */
export type FramedOutline = OutlineNode[] | { reason: string };

/**
 * Flattens an accessibility tree to what a reader needs, without recursion: pages can nest deeper than the stack.
 * `frames` holds the outline of each frame's document by its `<iframe>`'s node ID.
 */
export function toOutline(
  nodes: AXNode[],
  root: AXNode,
  frames: Map<number, FramedOutline>,
  refOf: (backendNodeId: number) => string,
): OutlineNode[] {
  const byId = new Map(nodes.map((node) => [node.nodeId, node]));
  const outline: OutlineNode[] = [];
  const pending = [{ node: root, depth: 0, said: '' }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { node, depth, said } = next;
    const role: string = node.role?.value ?? 'none';
    const name = String(node.name?.value ?? '').trim();
    if (role === 'StaticText') {
      // A button's text is its name, and a field's text is its value.
      if (name && !node.ignored && !said.includes(name))
        outline.push({ depth, role: 'text', name, states: [] });
      continue;
    }
    const actionable =
      ACTIONABLE.has(role) ||
      (property(node, 'focusable') === true && role !== 'RootWebArea' && role !== 'option');
    const shown = !node.ignored && (actionable || !TRANSPARENT.has(role));
    if (shown) {
      const ref = actionable && node.backendDOMNodeId ? refOf(node.backendDOMNodeId) : undefined;
      const framed = frames.get(node.backendDOMNodeId ?? -1) ?? [];
      const states = 'reason' in framed ? [`(not read: ${framed.reason})`] : statesOf(node);
      outline.push({ depth, role: role.toLowerCase(), name, ref, states });
      for (const inner of 'reason' in framed ? [] : framed)
        outline.push({ ...inner, depth: inner.depth + depth + 1 });
    }
    const inside = shown ? { depth: depth + 1, said: `${name} ${node.value?.value ?? ''}` } : { depth, said };
    for (const id of node.childIds?.toReversed() ?? []) {
      const child = byId.get(id);
      if (child) pending.push({ node: child, ...inside });
    }
  }
  return foldLoneText(outline);
}

/** An unnamed node that holds one piece of text takes it as its name, which halves a list. */
function foldLoneText(outline: OutlineNode[]): OutlineNode[] {
  const holdsLoneText = (at: number): boolean => {
    const [node, child, after] = [outline[at], outline[at + 1], outline[at + 2]];
    return (
      node?.name === '' &&
      child?.role === 'text' &&
      child.depth > node.depth &&
      (after?.depth ?? 0) <= node.depth
    );
  };
  return outline.flatMap((node, at) => {
    if (holdsLoneText(at - 1)) return [];
    return holdsLoneText(at) ? { ...node, name: outline[at + 1].name } : node;
  });
}

export function outlineLine({ depth, role, name, ref, states }: OutlineNode): string {
  const parts = [role, name && JSON.stringify(name), ...states, ref && `[${ref}]`];
  return (
    ' '.repeat(Math.min(depth, 20)) +
    (role === 'text' ? JSON.stringify(name) : parts.filter(Boolean).join(' '))
  );
}
