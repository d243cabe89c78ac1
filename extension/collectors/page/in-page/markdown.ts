import type { World } from './query.ts';

/**
 * The visible content under an element, as Markdown. Runs in the page as source text.
 * A converter that works on HTML could not tell what CSS hides, nor read shadow roots.
 */
export function toMarkdown(root: Element | null): string {
  const { penClosedRoots }: World = globalThis;
  const childrenOf = (element: Element): Node[] => {
    const slotted = element instanceof HTMLSlotElement ? element.assignedNodes() : [];
    return slotted.length > 0
      ? slotted
      : [...(element.shadowRoot ?? penClosedRoots?.get(element) ?? element).childNodes];
  };
  const inner = (element: Element): string => childrenOf(element).map(convert).join('');
  const oneLine = (element: Element): string => inner(element).replace(/\s+/g, ' ').trim();
  const block = (text: string): string => `\n\n${text}\n\n`;
  // Indents and code are kept from the final tidying under these private-use characters.
  const [SPACE, BREAK] = ['\ue000', '\ue001'];

  const table = (element: HTMLTableElement): string => {
    const rows = [...element.rows].filter((row) => row.checkVisibility());
    const lines = rows.map(
      (row) => `| ${[...row.cells].map((cell) => oneLine(cell).replaceAll('|', '\\|')).join(' | ')} |`,
    );
    if (rows.length > 0) lines.splice(1, 0, `|${'---|'.repeat(rows[0].cells.length)}`);
    return block(lines.join('\n'));
  };
  const list = (element: Element): string => {
    const items = [...element.children].map((item) => convert(item).trim()).filter(Boolean);
    const marker = (index: number): string => (element.localName === 'ol' ? `${index + 1}.` : '-');
    return block(
      items
        .map((item, index) => `${marker(index)} ${item.replace(/\s*\n\s*/g, `\n${SPACE}${SPACE}`)}`)
        .join('\n'),
    );
  };

  function convert(node: Node): string {
    if (node.nodeType === Node.TEXT_NODE) return (node.nodeValue ?? '').replace(/\s+/g, ' ');
    if (!(node instanceof HTMLElement)) return '';
    const { display, visibility } = getComputedStyle(node);
    if (display !== 'contents' && (!node.checkVisibility() || visibility !== 'visible')) return '';
    if (node instanceof HTMLHeadingElement)
      return block(`${'#'.repeat(Number(node.localName[1]))} ${oneLine(node)}`);
    if (node instanceof HTMLTableElement) return table(node);
    if (node instanceof HTMLImageElement) return node.alt ? `![${node.alt}]` : '';
    if (node instanceof HTMLAnchorElement && node.href.startsWith('http')) {
      const text = oneLine(node);
      const link =
        text &&
        `[${text}](${node.origin === location.origin ? node.href.slice(node.origin.length) : node.href})`;
      return display === 'inline' ? link : ` ${link} `;
    }
    switch (node.localName) {
      case 'ul':
      case 'ol':
        return list(node);
      case 'pre':
        return block(
          `\`\`\`\n${(node.textContent ?? '').trimEnd().replaceAll(' ', SPACE).replaceAll('\n', BREAK)}\n\`\`\``,
        );
      case 'code':
        return `\`${oneLine(node)}\``;
      case 'br':
        return '\n';
      case 'blockquote':
        return block(`> ${oneLine(node)}`);
      case 'textarea':
      case 'select':
      case 'iframe':
      case 'noscript':
        return '';
      default:
        if (display === 'inline' || display === 'contents') return inner(node);
        return display.startsWith('inline') ? ` ${inner(node)} ` : block(inner(node));
    }
  }

  return convert(root ?? document.body ?? document.documentElement)
    .replace(/ {2,}/g, ' ')
    .replace(/ ?\n ?/g, '\n')
    .replace(/\n{3,}/g, '\n\n')
    .trim()
    .replaceAll(SPACE, ' ')
    .replaceAll(BREAK, '\n');
}
