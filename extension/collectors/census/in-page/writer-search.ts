import type { Lens } from './lens.ts';

/**
 * Finds the one statement that adds to a variable or property, by its text. Gives the function, then its
 * source from where the browser says that it starts up to the statement; nothing if there are several.
 * Runs in the page, so it uses nothing outside itself.
 */
export function searchWriter(lens: Lens, name: string): [object, string] | [] {
  if (!/^#?[\w$]+$/.test(name)) return [];
  const word = name.replace(/\$/g, '\\$');
  const adding = String.raw`\??\.(?:push|unshift|set|add)\(|\[[^\n;=]+\]\s*(?:\?\?|\|\|)?=[^=]|\s*\+=`;
  const copying = String.raw`\s*[=:]\s*(?:[\[{]\s*\.\.\.[\w$.]*${word}\b|[\w$.]*${word}\.concat\()`;
  const pattern = new RegExp(String.raw`(?<![\w$])${word}(?:${adding}|${copying})`, 'g');
  const bySource = new Map<string, object>();
  for (const object of lens.objects) {
    const source = typeof object === 'function' ? lens.sourceOf(object) : '';
    if (source.includes(name) && source.search(pattern) >= 0) bySource.set(source, object);
  }
  // A function's source includes that of the functions inside it.
  const [innermost, ...outer] = [...bySource].sort(([a], [b]) => a.length - b.length);
  if (!innermost) return [];
  const [source, fn] = innermost;
  const isSole = (text: string): boolean => text.includes(source) && text.match(pattern)?.length === 1;
  if (/^class\b/.test(source) || !isSole(source) || !outer.every(([text]) => isSole(text))) return [];
  const isArrow = /^(async\s*)?(\(|[\w$]+\s*=>)/.test(source);
  // The browser wraps an attribute such as onclick in a function whose first line is not in the page.
  const wrapper = /^function on[a-z]+\(event\) \{\n(?=\S)/.exec(source)?.[0];
  return [fn, source.slice(wrapper?.length ?? (isArrow ? 0 : source.indexOf('(')), source.search(pattern))];
}
