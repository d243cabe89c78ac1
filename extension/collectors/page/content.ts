import type { Tab } from '../../worker/tab.ts';
import type { CallScope } from '../collector.ts';
import { noMatch, onElement } from './elements.ts';
import { toMarkdown } from './in-page/markdown.ts';

type Link = { text: string; url: string };

function listLinks(root: Element | null): Link[] {
  const under = (parent: ParentNode): Element[] =>
    [...parent.querySelectorAll('*')].flatMap((element) =>
      element.shadowRoot ? [element, ...under(element.shadowRoot)] : [element],
    );
  return [root, ...under(root ?? document)].flatMap((link) => {
    if (!(link instanceof HTMLAnchorElement || link instanceof HTMLAreaElement) || !link.href) return [];
    const text =
      link.textContent?.replace(/\s+/g, ' ').trim() ||
      link.ariaLabel ||
      link.querySelector('img')?.alt ||
      link.title;
    return [{ text, url: link.href }];
  });
}

async function readFrom<T>(
  tab: Tab,
  selector: string | undefined,
  read: (root: Element | null) => T,
): Promise<T> {
  if (!selector) return tab.inPage(read, null);
  const found = await onElement(tab, selector, read);
  if (found === undefined) throw noMatch(selector);
  return found;
}

export function markdown({ tab }: CallScope, { selector }: { selector?: string }): Promise<string> {
  return readFrom(tab, selector, toMarkdown);
}

export function links({ tab }: CallScope, { selector }: { selector?: string }): Promise<Link[]> {
  return readFrom(tab, selector, listLinks);
}
