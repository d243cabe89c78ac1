import type { CallScope } from '../collector.ts';
import { revealClosedRoots } from './closed-roots.ts';
import { withRoot } from './elements.ts';
import { type ClosedFrame, framesUnder } from './frames.ts';
import { toMarkdown } from './in-page/markdown.ts';
import type { World } from './in-page/query.ts';

type Link = { text: string; url: string };

function listLinks(root: Element | null): Link[] {
  const { penClosedRoots }: World = globalThis;
  const withShadow = (element: Element): Element[] => {
    const shadow = element.shadowRoot ?? penClosedRoots?.get(element);
    return shadow ? [element, ...[...shadow.querySelectorAll('*')].flatMap(withShadow)] : [element];
  };
  const top = root ?? document.documentElement;
  return [top, ...top.querySelectorAll('*')].flatMap(withShadow).flatMap((link) => {
    if (!(link instanceof HTMLAnchorElement || link instanceof HTMLAreaElement) || !link.href) return [];
    const text =
      link.textContent?.replace(/\s+/g, ' ').trim() ||
      link.ariaLabel ||
      link.querySelector('img')?.alt ||
      link.title;
    return [{ text, url: link.href }];
  });
}

/** Reads the element or the page, and then each frame under it. */
async function readAll<T>(
  scope: CallScope,
  selector: string | undefined,
  read: (root: Element | null) => T,
): Promise<{ own: T; frames: ({ url?: string; content: T } | ClosedFrame)[] }> {
  await revealClosedRoots(scope);
  return withRoot(scope, selector, async (root, handles) => ({
    own: await handles.read(root, read),
    frames: await Promise.all(
      (await framesUnder(handles, root)).map((inner) =>
        'reason' in inner
          ? inner
          : handles.read(inner, read).then(
              (content) => ({ url: inner.frame.url, content }),
              () => ({ reason: 'is loading' }),
            ),
      ),
    ),
  }));
}

export async function markdown(scope: CallScope, { selector }: { selector?: string }): Promise<string> {
  const { own, frames } = await readAll(scope, selector, toMarkdown);
  const framed = frames.map((frame) =>
    'reason' in frame
      ? `[Frame not read: ${frame.reason}]`
      : frame.content && `[Frame ${frame.url?.slice(0, 200)}]\n\n${frame.content}`,
  );
  return [own, ...framed].filter(Boolean).join('\n\n');
}

export async function links(scope: CallScope, { selector }: { selector?: string }): Promise<Link[]> {
  const { own, frames } = await readAll(scope, selector, listLinks);
  return [...own, ...frames.flatMap((frame) => ('reason' in frame ? [] : frame.content))];
}
