import type { Component } from '../../model/components/render-log.ts';
import { isRender, ownerOf, type RenderNode } from './render-tree.ts';

/** All that one of the user's components did, with the library components that it rendered folded in. */
export interface Tally {
  component: Component;
  /** Mounts included. */
  renders: number;
  mounts: number;
  wasted: number;
  libraryRenders: number;
  /** Without the user's other components under it. */
  ms: number;
  workMs: number;
  nodes: RenderNode[];
}

/** Costliest first. Library components with none of the user's above them are left out. */
export function tally(nodes: RenderNode[]): Tally[] {
  const tallies = new Map<Component, Tally>();
  for (const node of nodes) {
    const component = ownerOf(node)?.component;
    if (!component || node.kind === 'passed') continue;
    const counts = { renders: 0, mounts: 0, wasted: 0, libraryRenders: 0, ms: 0, workMs: 0 };
    const sums = tallies.get(component) ?? { component, ...counts, nodes: [] };
    tallies.set(component, sums);
    sums.ms += node.selfMs + node.effectMs;
    if (!node.component.isOwn) {
      if (isRender(node)) sums.libraryRenders += node.count;
      continue;
    }
    sums.nodes.push(node);
    sums.renders += node.count;
    sums.mounts += node.kind === 'update' ? 0 : node.count;
    sums.wasted += node.wasted;
    sums.workMs += node.workMs;
  }
  return [...tallies.values()].sort((a, b) => b.ms - a.ms || b.renders - a.renders);
}
