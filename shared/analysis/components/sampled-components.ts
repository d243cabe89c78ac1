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
  // Lit's classes and Preact's render in a method, and Angular compiles a template to a function named after its class.
  if (/^render$|_Template$/.test(functionName)) return (COMPONENT_FILE.exec(url) ?? FILE.exec(url))?.[1];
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
  const msByFrame = new Map<number, number>();
  let otherMs = 0;
  for (const [leaf, ms] of attribution.msByNode(Number.NEGATIVE_INFINITY, Number.POSITIVE_INFINITY)) {
    if (!attribution.isScript(leaf)) continue;
    let node = leaf;
    while (node !== ROOT && !names[nodeFrame[node]]) node = nodeParent[node];
    if (node === ROOT) otherMs += ms;
    else msByFrame.set(nodeFrame[node], (msByFrame.get(nodeFrame[node]) ?? 0) + ms);
  }
  for (const { kind, name } of frames.map(codeOwnerOf))
    if (kind === 'framework' && name) frameworks.add(name);
  const components = new Map<string, SampledComponents['components'][number]>();
  for (const [frame, ms] of [...msByFrame].sort((a, b) => b[1] - a[1])) {
    const [location, name = ''] = [frames[frame], names[frame]];
    const key = `${name} ${location.url}`;
    const known = components.get(key) ?? { name, ms: 0, location };
    components.set(key, { ...known, ms: known.ms + ms });
  }
  return {
    frameworks: [...frameworks],
    components: [...components.values()].sort((a, b) => b.ms - a.ms),
    otherMs,
  };
}
