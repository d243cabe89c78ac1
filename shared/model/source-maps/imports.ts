import { Lines } from './lines.ts';
import type { Import } from './written-code.ts';

// Patterns and not a parser, since they run over megabytes of libraries, in any dialect.
const SPECIFIER = String.raw`['"](?<specifier>(?<name>(?:@[\w.-]+\/)?\w[\w.-]*)(?:\/[^'"\n]*)?)['"]`;
const STATEMENT = new RegExp(
  String.raw`\b(?:import|export)(?<=(?:^|[;>])[ \t]*\w+)\b(?:(?<clause>[\w$\s,*{}]{1,2000}?)\bfrom)?\s*${SPECIFIER}|\b(?<call>require|import)\(\s*${SPECIFIER.replaceAll('?<', '?<called_')}\s*\)`,
  'gm',
);
const WHOLE_BUILD = /^(?:$|\/(?:auto|all|full)$|\/(?:dist|min|build)\/[^/]+$)/;
const NOT_CODE = /\.(?:s?css|less|svg|png|woff2?)$|\/style(?:\/\w+)?$/;

/** A namespace whose members are all named where they are used can be shaken like named imports. */
function isUsedWhole(text: string, namespace: string): boolean {
  const name = namespace.replaceAll('$', '\\$');
  const asValue = String.raw`(?<![\w$/'"-]|[^.]\.)${name}(?:\s*(?:\?\.)?[[),;}]|\s+as\s)`;
  return new RegExp(String.raw`${asValue}|=\s*${name}\s*$`, 'm').test(text);
}

/** A path into a package takes a part of it, unless it is that of another whole build. */
function takesAll(text: string, path: string, clause = 'whole'): boolean {
  const namespace = /\*\s*as\s+([\w$]+)/.exec(clause)?.[1];
  return namespace ? isUsedWhole(text, namespace) : /^\s*[\w$]/.test(clause) && WHOLE_BUILD.test(path);
}

/** The names of the packages that a file imports. */
export function importedPackages(text: string): string[] {
  return [...text.matchAll(STATEMENT)].flatMap(({ groups }) => groups?.name ?? groups?.called_name ?? []);
}

export function findImports(text: string): Import[] {
  const lines = new Lines(text);
  return [...text.matchAll(STATEMENT)].flatMap(({ 0: statement, index, groups = {} }) => {
    const specifier = groups.specifier ?? groups.called_specifier;
    const name = groups.name ?? groups.called_name;
    if (NOT_CODE.test(specifier) || /^\s*type\s/.test(groups.clause ?? '')) return [];
    return {
      specifier,
      package: name,
      line: lines.positionOf(index).line + 1,
      statement: statement.replace(/\s+/g, ' ').replace(/(\{[^,]*,[^,]*,[^,]*,)[^}]*\w[^}]*\}/, '$1 … }'),
      takesAll: takesAll(text, specifier.slice(name.length), groups.clause),
      lazy: groups.call === 'import',
    };
  });
}
