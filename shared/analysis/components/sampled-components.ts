import { Attribution } from '../../model/cpu/attribution.ts';
import { ROOT, type ThreadProfile } from '../../model/cpu/thread-profile.ts';
import { codeOwnerOf, isOwnCode } from '../../model/owners/code-owner.ts';
import type { CodeLocation } from '../../report/location.ts';

/** Time by component for a framework whose renders are not watched, from the samples and source maps alone. */
export interface SampledComponents {
  /** The packages of frameworks that ran. */
  frameworks: string[];
  /** Costliest first. `location` is the function in which it spent most. */
  components: { name: string; ms: number; location: CodeLocation }[];
  /** Script that ran under no component. */
  otherMs: number;
}

/** Svelte, Vue and Angular keep one component in a file. */
const COMPONENT_FILE = /([^/]+?)(?:\.svelte|\.vue|\.component\.\w+)(?:$|\?)/;
const FILE = /([^/]+?)\.\w+(?:$|\?)/;

function componentOf(frame: CodeLocation): string | undefined {
  if (!isOwnCode(frame)) return undefined;
  const { url, functionName = '' } = frame;
  // Angular compiles a template to functions named after its class, and Lit's classes and Preact's render in a method.
  const compiled = /^_?([A-Z][^_]*)_(?:\w+_)?Template$/.exec(functionName)?.[1];
  if (compiled) return compiled;
  if (functionName === 'render') return (COMPONENT_FILE.exec(url) ?? FILE.exec(url))?.[1];
  const inJsx = /\.[jt]sx(?:$|\?)/.test(url)
    ? /(?:^| callback in )([A-Z]\w*)$/.exec(functionName)?.[1]
    : undefined;
  return COMPONENT_FILE.exec(url)?.[1] ?? inJsx;
}

export function sampleComponents(profile: ThreadProfile): SampledComponents {
  const { frames, nodeFrame, nodeParent } = profile;
  const attribution = new Attribution(profile);
  const names = frames.map(componentOf);
  const frameworks = new Set<string>();
  const isOwn = frames.map(isOwnCode);
  /** By the frame that names a component, and then by the user's innermost frame under it. */
  const times = new Map<string, { name: string; file: string; ms: number; location: CodeLocation }>();
  let otherMs = 0;
  for (const [leaf, ms] of attribution.msByNode(Number.NEGATIVE_INFINITY, Number.POSITIVE_INFINITY)) {
    if (!attribution.isScript(leaf)) continue;
    let node = leaf;
    while (node !== ROOT && !isOwn[nodeFrame[node]]) node = nodeParent[node];
    const innermost = nodeFrame[node];
    while (node !== ROOT && !names[nodeFrame[node]]) node = nodeParent[node];
    const name = node === ROOT ? undefined : names[nodeFrame[node]];
    if (name === undefined) {
      otherMs += ms;
      continue;
    }
    const key = `${nodeFrame[node]} ${innermost}`;
    const total = ms + (times.get(key)?.ms ?? 0);
    times.set(key, { name, file: frames[nodeFrame[node]].url, ms: total, location: frames[innermost] });
  }
  for (const { kind, name } of frames.map(codeOwnerOf))
    if (kind === 'framework' && name) frameworks.add(name);
  const components = new Map<string, SampledComponents['components'][number]>();
  for (const { name, file, ms, location } of [...times.values()].sort((a, b) => b.ms - a.ms)) {
    const key = `${name} ${file}`;
    const known = components.get(key) ?? { name, ms: 0, location };
    components.set(key, { ...known, ms: known.ms + ms });
  }
  return {
    frameworks: [...frameworks],
    components: [...components.values()].sort((a, b) => b.ms - a.ms),
    otherMs,
  };
}
