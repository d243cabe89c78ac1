import type { Commit, Component, RenderGroup, Renders } from '../../model/components/render-log.ts';
import type { CodeLocation } from '../../report/location.ts';

/** A group of renders in its place in the tree, with its share of the commit's time. */
export interface RenderNode extends Omit<RenderGroup, 'parent' | 'component'> {
  component: Component;
  pass: RenderPass;
  parent?: RenderNode;
  children: RenderNode[];
  /** In its own function, and in the framework on its behalf. */
  selfMs: number;
  totalMs: number;
  /** The part of `selfMs` in its own code and in what that calls, other than the framework. */
  workMs: number;
  /** In effects that ran again for nothing. */
  effectMs: number;
}

/** One commit. */
export interface RenderPass extends Omit<Commit, 'groups' | 'triggers' | 'startMs'> {
  startMs: number;
  /** Parents first. */
  nodes: RenderNode[];
  triggers: CodeLocation[][];
  /** Script time, from the samples. */
  totalMs: number;
}

/** The times are zero until `timePasses` has filled them in. */
export function toPasses({ commits, components, frames }: Renders): RenderPass[] {
  return commits.map(({ groups, triggers, ...commit }) => {
    const pass: RenderPass = {
      ...commit,
      startMs: commit.startMs ?? commit.endMs,
      nodes: [],
      triggers: triggers.map((stack) => stack.flatMap((frame) => frames.at(frame) ?? [])),
      totalMs: 0,
    };
    for (const group of groups) {
      const parent = group.parent < 0 ? undefined : pass.nodes[group.parent];
      const times = { selfMs: 0, totalMs: 0, workMs: 0, effectMs: 0 };
      const node = { ...group, ...times, component: components[group.component], pass, parent, children: [] };
      parent?.children.push(node);
      pass.nodes.push(node);
    }
    return pass;
  });
}

/** A keyed element, which is in the tree as a list's row, is no component. */
export const isRender = ({ kind, component }: RenderNode): boolean =>
  kind !== 'passed' && component.code.length > 0;

/** Nearest first. */
export function ancestorsOf({ parent }: RenderNode): RenderNode[] {
  const ancestors: RenderNode[] = [];
  for (let node = parent; node; node = node.parent) ancestors.push(node);
  return ancestors;
}

/** The node and all under it, parents first. */
export function subtreeOf(node: RenderNode): RenderNode[] {
  const nodes = [node];
  for (const { children } of nodes) nodes.push(...children);
  return nodes;
}

/** The user's component that a library's is folded into. */
export function ownerOf(node: RenderNode): RenderNode | undefined {
  return node.component.isOwn ? node : ancestorsOf(node).find(({ component }) => component.isOwn);
}

/** Where an update began: the component whose own state or store led to this render. */
export function originOf(node: RenderNode): RenderNode {
  const { reasons, parent, pass } = node;
  const has = (...kinds: string[]): boolean => reasons.some(({ kind }) => kinds.includes(kind));
  if (has('state', 'store', 'computed') && !has('parent')) return node;
  const provider = pass.nodes[reasons.find(({ kind }) => kind === 'context')?.provider ?? -1];
  const source = parent && parent.kind !== 'passed' ? parent : provider;
  return source && ancestorsOf(node).includes(source) ? originOf(source) : node;
}
