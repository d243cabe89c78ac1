import type { Node } from '@babel/types';
import { childNodes, parseAnyDialect, textOf } from './function-scopes.ts';
import { Lines, type Position } from './lines.ts';
import type { Call } from './written-code.ts';

const LOOP = /^(?:For|ForIn|ForOf|While|DoWhile)Statement$/;
const ITERATES = /^(?:forEach|map|flatMap|filter|reduce|find|findIndex|findLast|some|every|sort|toSorted)$/;

function rootOf(node: Node): string | undefined {
  if (node.type === 'MemberExpression' || node.type === 'OptionalMemberExpression')
    return rootOf(node.object);
  return node.type === 'Identifier' ? node.name : undefined;
}

function calleeOf(node: Node): Node | undefined {
  const isCall =
    node.type === 'CallExpression' || node.type === 'OptionalCallExpression' || node.type === 'NewExpression';
  return isCall ? node.callee : undefined;
}

/** Every call in a file, in the order written. `origin` is where the text begins in its document. */
export function findCalls(text: string, fileName: string, origin: Position = { line: 0, column: 0 }): Call[] {
  const root = parseAnyDialect(text, fileName);
  const lines = new Lines(text);
  const placeOf = (offset: number | null | undefined): Position => {
    const { line, column } = lines.positionOf(offset ?? 0);
    return { line: origin.line + line + 1, column: column + 1 + (line === 0 ? origin.column : 0) };
  };
  const calls: Call[] = [];
  const pending: { node: Node; inLoop: boolean; within: Call['within'] }[] = root
    ? [{ node: root, inLoop: false, within: [] }]
    : [];
  for (let visit = pending.pop(); visit; visit = pending.pop()) {
    const { node, inLoop } = visit;
    const callee = calleeOf(node);
    const name = textOf(callee);
    if (callee && name) {
      const span = { start: placeOf((callee.end ?? 0) - name.length), end: placeOf(node.end) };
      calls.push({ name, root: rootOf(callee), inLoop, within: visit.within, ...span });
    }
    const body = 'params' in node && 'body' in node && !Array.isArray(node.body) ? node.body : undefined;
    const within = body
      ? [...visit.within, { from: placeOf(node.start).line, to: placeOf(body.start).line }]
      : visit.within;
    for (const child of childNodes(node)) {
      const repeats = LOOP.test(node.type)
        ? 'body' in node && child === node.body
        : ITERATES.test(name ?? '') && child !== callee && 'params' in child;
      pending.push({ node: child, inLoop: inLoop || repeats, within });
    }
  }
  return calls.sort((a, b) => a.start.line - b.start.line || a.start.column - b.start.column);
}
