import { parse } from '@babel/parser';
import type { Node } from '@babel/types';

interface Declaration {
  at: number;
  scope: Node;
}

interface Visit {
  node: Node;
  /** Where a `var` here is visible. */
  inFunction: Node;
  /** Where a `let` here is visible. */
  inBlock: Node;
}

const BLOCKS = /^(BlockStatement|StaticBlock|SwitchStatement|CatchClause|For(In|Of)?Statement)$/;

const isNode = (value: unknown): value is Node =>
  typeof value === 'object' && value !== null && 'start' in value && 'type' in value;

/** Where the variables of a generated script are declared. A heap snapshot has their names but no positions. */
export class Declarations {
  readonly #byName = new Map<string, Declaration[]>();
  readonly #program: Node;

  constructor(text: string) {
    const { program } = parse(text, { sourceType: 'unambiguous', errorRecovery: true, attachComment: false });
    this.#program = program;
    const pending: Visit[] = [{ node: program, inFunction: program, inBlock: program }];
    for (let visit = pending.pop(); visit; visit = pending.pop()) {
      this.#note(visit);
      const { node } = visit;
      const inFunction = 'params' in node ? node : visit.inFunction;
      const inBlock = 'params' in node || BLOCKS.test(node.type) ? node : visit.inBlock;
      for (const child of Object.values(node).flat())
        if (isNode(child)) pending.push({ node: child, inFunction, inBlock });
    }
  }

  /**
   * The offset of the variable that the function at `functionAt` can capture under this name, or of the one at
   * the top level. Undefined if several around the function have the name, as a minifier may arrange: the
   * function keeps all its scopes alive, and the snapshot does not say which is meant.
   */
  find(name: string, functionAt?: number): number | undefined {
    const all = this.#byName.get(name) ?? [];
    if (functionAt === undefined) return all.findLast(({ scope }) => scope === this.#program)?.at;
    const covers = ({ start, end }: Node): boolean => (start ?? 0) <= functionAt && functionAt < (end ?? 0);
    const isItself = (scope: Node): boolean => 'params' in scope && 'body' in scope && !covers(scope.body);
    const around = all.filter(({ scope }) => scope !== this.#program && covers(scope) && !isItself(scope));
    if (around.length === 0) return this.find(name);
    return around.every(({ scope }) => scope === around[0].scope) ? around.at(-1)?.at : undefined;
  }

  #note({ node, inFunction, inBlock }: Visit): void {
    if (node.type === 'VariableDeclaration')
      for (const { id } of node.declarations) this.#bind(id, node.kind === 'var' ? inFunction : inBlock);
    else if (node.type === 'CatchClause') this.#bind(node.param, node);
    else if (node.type === 'FunctionDeclaration' || node.type === 'ClassDeclaration')
      this.#bind(node.id, inBlock);
    if ('params' in node) for (const param of node.params) this.#bind(param, node);
  }

  #bind(pattern: Node | null | undefined, scope: Node): void {
    switch (pattern?.type) {
      case 'Identifier': {
        const known = this.#byName.get(pattern.name) ?? [];
        known.push({ at: pattern.start ?? 0, scope });
        this.#byName.set(pattern.name, known);
        break;
      }
      case 'AssignmentPattern':
        this.#bind(pattern.left, scope);
        break;
      case 'RestElement':
        this.#bind(pattern.argument, scope);
        break;
      case 'ArrayPattern':
        for (const element of pattern.elements) this.#bind(element, scope);
        break;
      case 'ObjectPattern':
        for (const part of pattern.properties)
          this.#bind(part.type === 'ObjectProperty' ? part.value : part, scope);
        break;
    }
  }
}
