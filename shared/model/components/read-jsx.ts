import type { JSXOpeningElement, Node } from '@babel/types';
import { childNodes, parseAnyDialect } from '../source-maps/function-scopes.ts';
import type { ComponentSource, WrittenElement } from './component-source.ts';

const DECLARES_COMPONENT = /^(?:(?:Arrow)?Function|Class)(?:Expression|Declaration)$/;

const lineOf = (node: Node): number => node.loc?.start.line ?? 1;

/** In the order of the text. */
function nodesIn(root: Node): Node[] {
  const nodes: Node[] = [];
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    nodes.push(node);
    for (const child of childNodes(node)) pending.push(child);
  }
  return nodes.sort((a, b) => (a.start ?? 0) - (b.start ?? 0) || (b.end ?? 0) - (a.end ?? 0));
}

const variablesIn = (nodes: Node[]): string[] =>
  nodes.flatMap(nodesIn).flatMap((node) => (node.type === 'Identifier' ? node.name : []));

function nameOf(node: Node): string {
  if (node.type === 'Identifier' || node.type === 'JSXIdentifier') return node.name;
  if (node.type === 'JSXMemberExpression') return `${nameOf(node.object)}.${node.property.name}`;
  return node.type === 'MemberExpression' || node.type === 'OptionalMemberExpression'
    ? nameOf(node.property)
    : '';
}

function readElement(element: JSXOpeningElement, declared: Map<string, number>): WrittenElement {
  const props: WrittenElement['props'] = new Map();
  for (const attribute of element.attributes) {
    if (attribute.type !== 'JSXAttribute') continue;
    const value = attribute.value?.type === 'JSXExpressionContainer' ? attribute.value.expression : undefined;
    const declaredAt = value?.type === 'Identifier' ? declared.get(value.name) : undefined;
    const isReference = value?.type === 'Identifier' || value?.type === 'MemberExpression';
    props.set(nameOf(attribute.name), {
      line: declaredAt ?? lineOf(attribute),
      isPassedOn: isReference && declaredAt === undefined,
    });
  }
  return { name: nameOf(element.name), line: lineOf(element), props };
}

function readComponent(component: Node): ComponentSource {
  const nodes = nodesIn(component).slice(1);
  const declared = new Map<string, number>();
  const variables = new Map<Node, string>();
  for (const node of nodes) {
    if ((node.type !== 'VariableDeclarator' && node.type !== 'FunctionDeclaration') || !node.id) continue;
    const names = variablesIn([node.id]);
    for (const name of names) if (!declared.has(name)) declared.set(name, lineOf(node));
    if (node.type === 'VariableDeclarator' && node.init) variables.set(node.init, names[0]);
  }
  const calls = nodes.flatMap((node) =>
    node.type === 'CallExpression' || node.type === 'NewExpression' ? node : [],
  );
  return {
    hooks: calls
      .map((call) => ({ name: nameOf(call.callee), line: lineOf(call), variable: variables.get(call) }))
      .filter(({ name }) => /^use[A-Z0-9]/.test(name)),
    elements: nodes.flatMap((node) => (node.type === 'JSXOpeningElement' ? readElement(node, declared) : [])),
    calls: calls.map((call) => ({
      name: nameOf(call.callee),
      line: lineOf(call),
      inputs: variablesIn(call.arguments),
    })),
  };
}

/** Gives a function that reads the component declared at a line of a file. */
export function jsxReader(text: string, fileName: string): (line: number) => ComponentSource | undefined {
  const root = parseAnyDialect(text, fileName);
  const declarations = root ? nodesIn(root).filter(({ type }) => DECLARES_COMPONENT.test(type)) : [];
  return (line) => {
    // A class is placed at its constructor.
    const component =
      declarations.find((node) => lineOf(node) === line) ??
      declarations.findLast((node) => lineOf(node) < line && line <= (node.loc?.end.line ?? 0));
    return component && readComponent(component);
  };
}
