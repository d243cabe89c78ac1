import type { VNode } from 'preact';
import { renderToString } from 'preact-render-to-string';

/** HTML that is safe to emit. Only this file makes it, so text cannot get in unescaped. */
class Markup {
  constructor(readonly source: string) {}
}

export type { Markup };

export type Content = Markup | string | number | false | undefined | Content[];

function toSource(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (Array.isArray(content)) return content.map(toSource).join('');
  if (content === false || content === undefined) return '';
  return String(content).replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`);
}

export function html(parts: TemplateStringsArray, ...contents: Content[]): Markup {
  return new Markup(parts.map((part, index) => part + toSource(contents[index])).join(''));
}

/** Preact escapes the text and the attributes of what it renders. */
export function rendered(node: VNode): Markup {
  return new Markup(renderToString(node));
}

/** For PEN's own stylesheet, in which entities would not be decoded. */
export function styleElement(css: string): Markup {
  return new Markup(`<style>${css}</style>`);
}
