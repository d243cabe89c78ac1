import { NodeType } from '../snapshot.ts';

/**
 * - `object`: made by the page's code, plain or with a constructor. `value`: strings, numbers, symbols.
 * - `dom`: a DOM node. `platform`: any other object of the browser that scripts can see.
 * - `global`: a window or a worker's scope. `scope`: the variables that closures share.
 * - `internal`: the engine's and the browser's own.
 */
export type ClassKind =
  'object' | 'function' | 'value' | 'dom' | 'platform' | 'global' | 'scope' | 'internal';

export interface ClassName {
  name: string;
  kind: ClassKind;
}

const TYPE_NAMES = Object.keys(NodeType);
const VALUE_TYPES: number[] = [
  NodeType.string,
  NodeType['concatenated string'],
  NodeType['sliced string'],
  NodeType.number,
  NodeType.symbol,
  NodeType.bigint,
];
const GLOBAL = /^(Window|\w+GlobalScope|global)( \[JSGlobal\w+\]| \(global\*?\))?( \/ .*)?$/;
const DOM_NODE =
  /^(<|(HTML|SVG|MathML)\w*Element$|(Text|Comment|DocumentFragment|ShadowRoot|(HTML|XML)?Document)( |$))/;
const BROWSER_INTERNAL = /^(InternalNode$|V8[A-Z]|[\w ]*::)/;
/** The contents of buffers and external strings: internal, but too telling to hide among the rest. */
const NATIVE_CONTENTS = /^system \/ (JSArrayBufferData|ExternalStringData)$/;

/** The class of every node whose type is neither object nor native. */
export function classOfType(type: number): ClassName {
  if (type === NodeType.closure) return { name: 'Function', kind: 'function' };
  if (type === NodeType.regexp) return { name: 'RegExp', kind: 'object' };
  if (type === NodeType.hidden) return { name: '(system)', kind: 'internal' };
  if (type === NodeType.code) return { name: '(compiled code)', kind: 'internal' };
  if (type === NodeType['wasm object']) return { name: '(wasm object)', kind: 'object' };
  return { name: `(${TYPE_NAMES[type]})`, kind: VALUE_TYPES.includes(type) ? 'value' : 'internal' };
}

/** DevTools' class names, except that the hundreds of internal ones are folded into a few. */
export function classOfName(nodeName: string, isNative: boolean, isDetached: boolean): ClassName {
  // Before snapshots had a field for it, the browser wrote "Detached" into the name.
  const name = isNative ? nodeName.replace(/^Detached /, '') : nodeName;
  const prefix = isDetached || name !== nodeName ? 'Detached ' : '';
  if (/^system \/ Context( |$)/.test(name)) return { name: 'system / Context', kind: 'scope' };
  if (NATIVE_CONTENTS.test(name)) return { name, kind: 'internal' };
  if (name.startsWith('system / ')) return { name: '(system)', kind: 'internal' };
  // A page may name a class of its own Window; the browser's come with an origin.
  if (GLOBAL.test(name) && (isNative || name !== 'Window')) return { name: prefix + name, kind: 'global' };
  if (!isNative) return { name: name || '(anonymous)', kind: 'object' };
  if (DOM_NODE.test(name)) return { name: prefix + name.replace(/^(<[^ >]+) .*/s, '$1>'), kind: 'dom' };
  if (BROWSER_INTERNAL.test(name)) return { name: '(browser internals)', kind: 'internal' };
  return { name: prefix + name, kind: 'platform' };
}
