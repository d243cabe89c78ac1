import type { OpenGroup } from './log.ts';

// The parts of Vue 3's internals that are read. Minifiers keep their names.
// https://github.com/vuejs/core/blob/main/packages/runtime-core/src/component.ts

export interface VNode {
  type: unknown;
  key: unknown;
  props: Record<string, unknown> | null;
  children: unknown;
  dynamicChildren: VNode[] | null;
  patchFlag: number;
  el: unknown;
  component: Instance | null;
  dirs: { value: unknown }[] | null;
  suspense: { activeBranch: VNode | null; pendingBranch: VNode | null } | null;
}

/** One thing that a render read. Vue keeps these in a list since 3.5. */
export interface Link {
  version: number;
  dep: { version: number; key?: unknown; computed?: { fn?: unknown; _value?: unknown } };
  nextDep?: Link;
}

export interface Instance {
  type: { name?: unknown; __name?: unknown; setup?: unknown };
  parent: Instance | null;
  vnode: VNode;
  subTree: VNode | null;
  render: unknown;
  emitsOptions: object | null;
  isMounted: boolean;
  /** Since 3.2. */
  effect?: { scheduler?: () => void; deps?: Link | unknown[] } | null;
  /** The hooks for before an update, after one, after mounting and after unmounting. */
  bu: (() => void)[] | null;
  u: (() => void)[] | null;
  m: (() => void)[] | null;
  um: (() => void)[] | null;
}

/** A link as it was when an update was asked for, with the value of its computed. */
export interface Read extends Pick<Link, 'dep' | 'version'> {
  was: unknown;
}

/** An instance that is rendering again, and how it was before. */
export interface Update {
  vnode: VNode;
  subTree: VNode | null;
  /** What it had read and has changed, if that asked for the update. */
  stale?: Read[];
  /** Once it has been counted: where, and whether it changed the DOM. */
  group?: OpenGroup;
  changed?: boolean;
}
