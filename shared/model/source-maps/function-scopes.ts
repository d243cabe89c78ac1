import { type ParserPlugin, parse } from '@babel/parser';
import type { Node } from '@babel/types';

/** A function or a class in a file. All numbers are offsets into the text. */
export interface FunctionScope {
  name?: string;
  /** Where the name is written, if it is. */
  nameAt?: number;
  /** Where its declaration begins: at `total` in `const total = () => {}`. */
  headStart: number;
  start: number;
  bodyStart: number;
  end: number;
}

interface Visit {
  node: Node;
  parent?: Visit;
  /** The nearest function around it that has a name of its own. */
  within?: string;
}

type Naming = Pick<FunctionScope, 'name' | 'nameAt'> & { headStart?: number; isCallback?: boolean };

/** Calls that give back the function they are given, so that it goes by the variable's name. */
const WRAPPERS = /^(?:useCallback|useEffectEvent|memo|forwardRef|observer|debounce|throttle|once|memoize)$/;

const TYPE_WRAPPERS = /^TS(?:As|Satisfies|NonNull)Expression$/;

export function textOf(node: Node | null | undefined): string | undefined {
  switch (node?.type) {
    case 'Identifier':
    case 'JSXIdentifier':
      return node.name;
    case 'PrivateName':
      return `#${node.id.name}`;
    case 'StringLiteral':
    case 'NumericLiteral':
      return String(node.value);
    case 'MemberExpression':
    case 'OptionalMemberExpression':
      return node.computed ? undefined : textOf(node.property);
    default:
      return undefined;
  }
}

function namedBy(node: Node | null | undefined, head: Node): Naming {
  const written = node?.type === 'MemberExpression' ? node.property : node;
  return { name: textOf(node), nameAt: written?.start ?? undefined, headStart: head.start ?? undefined };
}

/** The name that a function without one of its own takes from where it stands. */
function nameFromContext({ node, parent, within }: Visit): Naming {
  const holder = parent?.node;
  if (!parent || !holder) return {};
  if (TYPE_WRAPPERS.test(holder.type) || holder.type === 'JSXExpressionContainer')
    return nameFromContext(parent);
  switch (holder.type) {
    case 'VariableDeclarator':
      return namedBy(holder.id, holder);
    case 'AssignmentExpression':
    case 'AssignmentPattern':
      return namedBy(holder.left, holder);
    case 'ObjectProperty':
    case 'ClassProperty':
    case 'ClassPrivateProperty':
      return namedBy(holder.key, holder);
    case 'JSXAttribute':
      return namedBy(holder.name, holder);
    case 'ExportDefaultDeclaration':
      return { name: 'default', headStart: holder.start ?? undefined };
    case 'CallExpression':
    case 'OptionalCallExpression':
    case 'NewExpression': {
      const callee = holder.callee === node ? undefined : textOf(holder.callee);
      if (!callee) return {};
      const wrapped = WRAPPERS.test(callee) ? nameFromContext(parent) : {};
      if (wrapped.name) return wrapped;
      const [first] = holder.arguments;
      const subject = first.type === 'StringLiteral' && first.value.length <= 30 ? `'${first.value}'` : '';
      return { name: `${callee}(${subject}) callback${within ? ` in ${within}` : ''}`, isCallback: true };
    }
    default:
      return {};
  }
}

/** `export const` belongs to the declaration after it, and tools map a function's start to any word of that. */
function keywordsStart({ node, parent }: Visit): number | undefined {
  const holder = parent?.node;
  const isWhole =
    holder?.type === 'ExportNamedDeclaration' ||
    (holder?.type === 'VariableDeclarator' && holder.init === node) ||
    (holder?.type === 'VariableDeclaration' && holder.declarations[0] === node);
  return parent && isWhole ? (keywordsStart(parent) ?? holder.start ?? undefined) : undefined;
}

function nameOf(visit: Visit): Naming | undefined {
  const { node, parent } = visit;
  switch (node.type) {
    case 'FunctionDeclaration':
    case 'FunctionExpression':
    case 'ClassDeclaration':
    case 'ClassExpression': {
      const context = nameFromContext(visit);
      return node.id ? { ...namedBy(node.id, node), headStart: context.headStart } : context;
    }
    case 'ArrowFunctionExpression':
      return nameFromContext(visit);
    case 'ObjectMethod':
    case 'ClassMethod':
    case 'ClassPrivateMethod': {
      if (node.kind === 'constructor' && parent?.parent)
        return { ...nameOf(parent.parent), headStart: undefined };
      const naming = namedBy(node.key, node);
      return node.kind === 'method' || !naming.name ? naming : { name: `${node.kind} ${naming.name}` };
    }
    default:
      return undefined;
  }
}

const isNode = (value: unknown): value is Node =>
  typeof value === 'object' && value !== null && 'type' in value && 'start' in value;

export function childNodes(node: Node): Node[] {
  const children: Node[] = [];
  for (const value of Object.values(node)) {
    if (!Array.isArray(value)) {
      if (isNode(value)) children.push(value);
    } else for (const item of value) if (isNode(item)) children.push(item);
  }
  return children;
}

/** Blanks all but the scripts of a single-file component, so that offsets stay as they are. */
function scriptsOnly(markup: string): string {
  let code = '';
  for (const tag of markup.matchAll(/<script\b(?:"[^"]*"|'[^']*'|[^'"<>])*>/g)) {
    const start = tag.index + tag[0].length;
    if (start < code.length) continue;
    const end = markup.indexOf('</script', start);
    if (end < 0) break;
    code = `${code.padEnd(start)}${markup.slice(start, end)}\n`;
  }
  return code;
}

export function parseAnyDialect(text: string, fileName: string): Node | undefined {
  const code = /\.(?:vue|svelte|html)$/.test(fileName) ? scriptsOnly(text) : text;
  const typescript: ParserPlugin[] = ['typescript', 'decorators-legacy'];
  const dialects: ParserPlugin[][] = /\.[cm]?jsx?$/.test(fileName)
    ? [['jsx', 'decorators-legacy'], ['jsx', 'flow'], typescript]
    : [typescript, [...typescript, 'jsx']];
  if (fileName.endsWith('.tsx')) dialects.reverse();
  for (const plugins of dialects) {
    try {
      return parse(code, { sourceType: 'unambiguous', errorRecovery: true, attachComment: false, plugins });
    } catch {
      // The next dialect may read it.
    }
  }
  return undefined;
}

/** Every function in JavaScript, TypeScript, JSX, Vue or Svelte, outermost first. Undefined for other languages. */
export function findFunctionScopes(text: string, fileName: string): FunctionScope[] | undefined {
  const root = parseAnyDialect(text, fileName);
  if (!root) return undefined;
  const scopes: FunctionScope[] = [];
  const pending: Visit[] = [{ node: root }];
  for (let visit = pending.pop(); visit; visit = pending.pop()) {
    const { node } = visit;
    const naming = nameOf(visit);
    if (naming && 'body' in node && isNode(node.body)) {
      const start = node.start ?? 0;
      const { name, nameAt } = naming;
      const headStart = keywordsStart(visit) ?? naming.headStart ?? start;
      scopes.push({
        name,
        nameAt,
        headStart,
        start,
        bodyStart: node.body.start ?? start,
        end: node.end ?? start,
      });
    }
    const within = naming?.name && !naming.isCallback ? naming.name : visit.within;
    for (const child of childNodes(node)) pending.push({ node: child, parent: visit, within });
  }
  return scopes.sort((a, b) => a.start - b.start || b.end - a.end);
}
