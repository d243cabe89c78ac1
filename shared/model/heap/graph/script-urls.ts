import type { Site, Snapshot } from '../snapshot.ts';

/** The part of the heap graph that the search needs. */
interface HeapGraph {
  snapshot: Snapshot;
  child(node: number, name: string): number | undefined;
  className(node: number): string;
  name(node: number): string;
  kind(node: number): string;
}

/** A location names its script by ID only. The URL is in the name of the script's node. */
export function findScriptUrl(graph: HeapGraph, site: Site): string {
  const script =
    site.scriptNode ?? scriptOfFunction(graph, site.node) ?? scriptOfAnyFunction(graph, site.scriptId);
  if (script === undefined) return '';
  const sourceUrl = graph.child(script, 'source_url');
  if (sourceUrl !== undefined && graph.className(sourceUrl) === '(string)') return graph.name(sourceUrl);
  return graph.name(script).replace(/^system \/ Script( \/ )?/, '');
}

function scriptOfFunction(graph: HeapGraph, node: number): number | undefined {
  const shared = graph.child(node, 'shared');
  if (shared === undefined) return undefined;
  return graph.child(shared, 'script') ?? graph.child(shared, 'script_or_debug_info');
}

function scriptOfAnyFunction(graph: HeapGraph, scriptId: number): number | undefined {
  const { nodeCount, nodeSite, sites } = graph.snapshot;
  for (let node = 0; node < nodeCount; node++) {
    if (nodeSite[node] === 0 || sites[nodeSite[node] - 1].scriptId !== scriptId) continue;
    const script = graph.kind(node) === 'function' ? scriptOfFunction(graph, node) : undefined;
    if (script !== undefined) return script;
  }
  return undefined;
}
