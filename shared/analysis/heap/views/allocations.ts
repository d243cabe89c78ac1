import { PEN_SCRIPT_URL } from '../../../base/identity.ts';
import { AllocationStacks } from '../../../model/heap/graph/allocation-stacks.ts';
import type { HeapGraph } from '../../../model/heap/graph/heap-graph.ts';
import { HeldBy } from '../../../model/heap/graph/holder-tree.ts';
import { isProfileNode, type ProfileNode } from '../../../model/heap/profile/read-profile.ts';
import { NodeType } from '../../../model/heap/snapshot.ts';
import { type CodeLocation, fromCallFrame } from '../../../report/location.ts';
import { type ClassShare, ClassTally } from './class-share.ts';
import { findGrowth, type Growth } from './growth.ts';

export interface AllocationSite {
  /** Innermost first. */
  stack: { location: CodeLocation }[];
  bytes: number;
  /** Empty where the stack is from samples. */
  contents: ClassShare[];
}

/** What was allocated while tracking was on, and is still alive. */
export interface Survivors {
  count: number;
  bytes: number;
  classes: ClassShare[];
  sites: AllocationSite[];
  growth: Growth[];
}

const STACK_FRAMES = 6;
const MAX_SITES = 100;
const MAX_CLASSES = 200;

/**
 * Objects are told by an ID above `sinceId`, or without one by having an allocation stack. IDs are the surer:
 * V8 keeps stacks by address, so an object that the collector moves can lose its own or get that of garbage.
 */
export function findSurvivors(graph: HeapGraph, sinceId: number): Survivors {
  const { nodeCount, nodeType, nodeId, nodeTrace, selfBytes, trace } = graph.snapshot;
  const { heldBy } = graph.holders;
  const siteOf = siteFinder(graph);
  const sites = new Set<Site>();
  const isNew = new Uint8Array(nodeCount);
  const all = new ClassTally(graph);
  for (let node = 0; node < nodeCount; node++) {
    if (selfBytes[node] === 0 || (heldBy[node] !== HeldBy.page && heldBy[node] !== HeldBy.browser)) continue;
    // The browser's own objects get an ID only when a snapshot is taken, so all of them look new.
    const isLate =
      trace && sinceId === 0
        ? nodeTrace[node] > 0
        : nodeId[node] > sinceId && nodeType[node] !== NodeType.native;
    if (!isLate) continue;
    const site = trace && siteOf(nodeTrace[node]);
    if (site?.isPens) continue;
    for (const member of [node, ...contentsOfBuffer(graph, node)]) {
      isNew[member] = 1;
      all.add(member);
      site?.tally.add(member);
    }
    if (site?.stack.length) sites.add(site);
  }
  return {
    count: countOf(all),
    bytes: all.bytes,
    classes: all.top(MAX_CLASSES, true),
    sites: [...sites]
      .sort((a, b) => b.tally.bytes - a.tally.bytes)
      .slice(0, MAX_SITES)
      .map(({ stack, tally }) => ({
        stack: stack.map((location) => ({ location })),
        bytes: tally.bytes,
        contents: tally.top(3),
      })),
    growth: findGrowth(graph, isNew, 5),
  };
}

/** The stacks of a sampling profile, the heaviest first. Those that agree in their innermost frames are one site. */
export function sampledSites(head: ProfileNode): AllocationSite[] {
  const sites = new Map<string, AllocationSite>();
  const pending = [{ node: head, callers: Array.of<CodeLocation>() }];
  for (const { node, callers } of pending) {
    const location = fromCallFrame({ ...node.callFrame, url: String(node.callFrame?.url ?? '') });
    if (location.url === PEN_SCRIPT_URL) continue;
    const stack = location.url ? [location, ...callers].slice(0, STACK_FRAMES) : callers;
    for (const child of node.children ?? [])
      if (isProfileNode(child)) pending.push({ node: child, callers: stack });
    if (node.selfSize === 0 || stack.length === 0) continue;
    const key = JSON.stringify(stack);
    const site = sites.get(key) ?? {
      stack: stack.map((each) => ({ location: each })),
      bytes: 0,
      contents: [],
    };
    site.bytes += node.selfSize;
    sites.set(key, site);
  }
  return [...sites.values()].sort((a, b) => b.bytes - a.bytes).slice(0, MAX_SITES);
}

const countOf = (tally: ClassTally): number =>
  [...tally.byClass.values()].reduce((sum, { count }) => sum + count, 0);

/** An ArrayBuffer's bytes are outside V8's heap and have no stack of their own. */
function contentsOfBuffer(graph: HeapGraph, node: number): number[] {
  const store = graph.className(node) === 'ArrayBuffer' ? graph.child(node, 'backing_store') : undefined;
  return store === undefined ? [] : [store];
}

interface Site {
  stack: CodeLocation[];
  isPens: boolean;
  tally: ClassTally;
}

/** Stacks that agree in their innermost frames are one site. */
function siteFinder(graph: HeapGraph): (traceId: number) => Site {
  const stacks = new AllocationStacks(graph.snapshot);
  const byTrace = new Map<number, Site>();
  const byFrames = new Map<string, Site>();
  return (traceId) => {
    const known = byTrace.get(traceId);
    if (known) return known;
    const scripted = stacks.stack(traceId).filter(({ line }) => line !== undefined);
    const isPens = scripted[0]?.url === PEN_SCRIPT_URL;
    const stack = scripted.filter(({ url }) => url !== PEN_SCRIPT_URL).slice(0, STACK_FRAMES);
    const key = JSON.stringify([isPens, stack]);
    const site = byFrames.get(key) ?? { stack, isPens, tally: new ClassTally(graph) };
    byFrames.set(key, site);
    byTrace.set(traceId, site);
    return site;
  };
}
