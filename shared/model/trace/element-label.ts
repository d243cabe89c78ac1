import type { ElementRef } from '../../report/element.ts';

/** `img#hero`, or without an ID `div.card.wide`. */
export function elementLabel(tag: string, id?: string, classes?: string): string {
  if (id) return `${tag.toLowerCase()}#${id}`;
  return [tag.toLowerCase(), ...(classes?.split(/\s+/).filter(Boolean).slice(0, 2) ?? [])].join('.');
}

/** Traces name nodes as Blink's debug output does: `LayoutBlockFlow DIV id='top' class='a b'`. */
export function elementFromTrace(debugName?: string, backendNodeId?: number): ElementRef | undefined {
  const tag = debugName?.replace(/^Layout\w+ (\([^)]*\) )*/, '').split(' ', 1)[0];
  if (!debugName || !tag)
    return backendNodeId ? { label: unnamedNode(backendNodeId), backendNodeId } : undefined;
  const id = / id='([^']*)'/.exec(debugName)?.[1];
  return { label: elementLabel(tag, id, / class='([^']*)'/.exec(debugName)?.[1]), backendNodeId };
}

export function unnamedNode(backendNodeId: number): string {
  return `node ${backendNodeId}`;
}
