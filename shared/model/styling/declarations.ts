import { CSS_TOKEN } from '../coverage/css-rules.ts';
import { Lines, type Position } from '../source-maps/lines.ts';
import { covers } from './properties.ts';
import type { RuleQuery } from './styling.ts';

export interface Declaration extends Position {
  property: string;
  value: string;
  /** The selectors and at-rules around it, outermost first. */
  preludes: string[];
}

const blank = (text: string): string => text.replace(/[^\r\n]/g, ' ');

/** Blanks all but the CSS of a source file, such as a component's markup, and keeps its positions. */
export function cssOf(text: string, path: string): string {
  const styles = /\.(?:vue|svelte|astro|html)$/.test(path)
    ? text.replace(/(?:^|<\/style>)[\s\S]*?(?:<style\b[^>]*>|$)/g, blank)
    : text;
  return path.endsWith('.css') ? styles : styles.replace(/(?<=^|\s)\/\/.*/g, blank);
}

/** Every declaration of CSS, SCSS or Less, in order. It takes any text. */
export function declarationsIn(css: string): Declaration[] {
  const lines = new Lines(css);
  const declarations: Declaration[] = [];
  let preludes: string[] = [];
  let start: number | undefined;
  for (const { 0: token, index } of css.matchAll(CSS_TOKEN)) {
    if (token.startsWith('/*')) continue;
    if (token !== '{' && token !== '}' && token !== ';') {
      start ??= index;
      continue;
    }
    const text = css.slice(start ?? index, index).trim();
    const [, property, value] = (token !== '{' && /^([\w-]+)\s*:([\s\S]*)/.exec(text)) || [];
    if (property && preludes.length > 0)
      declarations.push({ property, value: value.trim(), preludes, ...lines.positionOf(start ?? index) });
    if (token === '{') preludes = [...preludes, text];
    if (token === '}') preludes = preludes.slice(0, -1);
    start = undefined;
  }
  return declarations;
}

const NOT_A_PROPERTY = /^(?:ease(?:-.*)?|linear|step-\w+|normal|allow-discrete|important)$/;

/** A transition that names no property is one of all, and a variable may hold any. */
function transitions(value: string, property: string): boolean {
  if (/var\(|[$@]\w/.test(value)) return true;
  return value
    .replace(/[\w-]+\([^)]*\)/g, '')
    .split(',')
    .some((part) => {
      const [name = 'all'] = part
        .split(/[\s!]+/)
        .filter((word) => /^(?:-*[a-z])/i.test(word) && !NOT_A_PROPERTY.test(word));
      return name === 'all' || covers(name, property);
    });
}

/** Whether a declaration asks for what the query describes, whichever element it applies to. */
export function declares(
  query: RuleQuery,
  { property, value }: Pick<Declaration, 'property' | 'value'>,
): boolean {
  if (query.kind !== 'transition') return covers(property, query.property);
  return /^transition(?:-property)?$/.test(property) && transitions(value, query.property);
}

export const keyframesOf = ({ preludes }: Declaration): string | undefined =>
  preludes.map((prelude) => /^@(?:-\w+-)?keyframes\s+([\w-]+)/.exec(prelude)?.[1]).find(Boolean);

/** With Sass's nesting resolved, near enough to tell which names it needs. */
export const selectorOf = ({ preludes }: Declaration): string =>
  preludes
    .filter((prelude) => !prelude.startsWith('@'))
    .reduce(
      (outer, inner) => (inner.includes('&') ? inner.replaceAll('&', outer) : `${outer} ${inner}`.trim()),
      '',
    );

const namesIn = (selector: string): string[] => selector.match(/[\w-]+/g) ?? [];

/** The last rule that needs only classes which the element had. They may have been removed since, as a framework's are. */
export function findByClasses(declarations: Declaration[], query: RuleQuery): Declaration | undefined {
  const fits = (selector: string): boolean => {
    const classes = selector
      .trim()
      .split(/[\s>+~]+/)
      .at(-1)
      ?.match(/(?<=\.)[\w-]+/g);
    return classes?.every((name) => query.classes?.includes(name)) ?? false;
  };
  return declarations.findLast(
    (declaration) =>
      declares(query, declaration) &&
      (query.kind === 'keyframes'
        ? keyframesOf(declaration) === query.name
        : selectorOf(declaration).split(',').some(fits)),
  );
}

/**
 * How well a declaration in a source file accounts for a built rule: the length of the names that it shares, or
 * zero if it has one that the rule lacks. Builds rewrite values, and wrap names in hashes (`_side_x1y2`).
 */
export function matchScore(declaration: Declaration, query: RuleQuery, builtSelector: string): number {
  const keyframes = keyframesOf(declaration);
  if (!declares(query, declaration) || (query.kind === 'keyframes') !== (keyframes !== undefined)) return 0;
  const names = namesIn(keyframes ?? selectorOf(declaration)).filter(
    (name) => !/^(?:global|deep)$/.test(name),
  );
  const isBuilt = (name: string): boolean =>
    new RegExp(`(?<![a-z\\d])${name}(?![a-z\\d])`, 'i').test(builtSelector);
  return names.every(isBuilt) ? names.join('').length : 0;
}
