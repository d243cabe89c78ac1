import { maxBy, sumOf } from '../../../base/collections.ts';
import type {
  ModuleCoverage,
  PlacedImport,
  ScriptCoverage,
  ScriptWeights,
} from '../../../model/coverage/script-weights.ts';
import type { Weight } from '../../../model/coverage/usage.ts';
import type { ThreadProfile } from '../../../model/cpu/thread-profile.ts';
import type { NetworkRequest } from '../../../model/network/request.ts';
import { codeOwnerOf } from '../../../model/owners/code-owner.ts';
import { lighterImport } from '../../../model/owners/lighter-imports.ts';
import { SEVERAL } from '../../../model/owners/packages.ts';

/** What weighing needs of a page. A `Recording` is one. */
export interface Weighed {
  pageUrl: string;
  requests: NetworkRequest[];
  weights?: ScriptWeights;
  /** The main thread's. */
  profile?: ThreadProfile;
}

/** A package, with the others that nothing else needs. */
export interface PackageWeight extends Weight {
  name: string;
  version?: string;
  /** Its own name, then those of the others. */
  includes: string[];
  /** Its share of what its scripts took on the wire. */
  wireBytes: number;
  /** The script with most of it first. */
  scriptUrls: string[];
  /** The one that takes most first. */
  imports: PlacedImport[];
}

/** The weighed scripts, and those of which only the request is known. */
export function scriptsOf({ requests, weights }: Weighed): ScriptCoverage[] {
  const weighed = new Map(weights?.scripts.map((script) => [script.url, script]));
  const answered = new Set(requests.flatMap(({ url, contentBytes }) => (contentBytes ? url : [])));
  const unrequested = [...weighed.values()].filter(({ url }) => !answered.has(url));
  // Coverage keeps every script that ran alive, so one that it lacks belongs to another thread.
  const unweighed = weights?.hasCoverage ? [] : requests;
  for (const { url, resourceType, contentBytes = 0, context, startsWorker } of unweighed) {
    if (resourceType !== 'script' || weighed.has(url) || context === 'worker' || startsWorker) continue;
    // A script that was redirected goes by the address that was asked for, and its request by the last.
    if (unrequested.some(({ totalBytes }) => Math.abs(totalBytes - contentBytes) < contentBytes / 100))
      continue;
    const weight = { totalBytes: contentBytes, unusedBytes: contentBytes };
    const { kind, name } = codeOwnerOf(url);
    const modules = name && name !== SEVERAL ? [{ ...weight, name, kind, isPackage: true }] : [];
    weighed.set(url, { ...weight, url, inline: false, modules });
  }
  return [...weighed.values()];
}

/** For each package that the user does not import, the one imported package that leads to it, if only one does. */
function soleImporters({ imports, needs }: Pick<ScriptWeights, 'imports' | 'needs'>): Map<string, string> {
  const direct = new Set(imports.map((found) => found.package));
  const needsOf = new Map(Object.entries(needs));
  const importers = new Map<string, string[]>();
  for (const root of direct) {
    const reached = new Set([root]);
    for (const name of reached)
      for (const next of needsOf.get(name) ?? []) if (!direct.has(next)) reached.add(next);
    for (const name of reached) importers.set(name, [...(importers.get(name) ?? []), root]);
  }
  return new Map([...importers].flatMap(([name, roots]) => (roots.length === 1 ? [[name, roots[0]]] : [])));
}

const greedOf = (found: PlacedImport): number =>
  4 * Number(lighterImport(found) !== undefined) + 2 * Number(!found.lazy) + Number(found.takesAll);

/** Largest first. Frameworks are left out: no page can drop or defer its own. */
export function weighPackages(page: Weighed): PackageWeight[] {
  const { imports = [], needs = {}, versions = {} } = page.weights ?? {};
  const importers = soleImporters({ imports, needs });
  const wireBytes = new Map(page.requests.map(({ url, transferBytes }) => [url, transferBytes ?? 0]));
  const parts = new Map<string, { module: ModuleCoverage; script: ScriptCoverage }[]>();
  for (const script of scriptsOf(page)) {
    for (const module of script.modules.filter(({ kind }) => kind === 'package')) {
      const name = importers.get(module.name) ?? module.name;
      parts.set(name, [...(parts.get(name) ?? []), { module, script }]);
    }
  }
  const packages = [...parts].map(([name, own]): PackageWeight => {
    own.sort((a, b) => b.module.totalBytes - a.module.totalBytes);
    return {
      name,
      version: Object.hasOwn(versions, name) ? versions[name] : codeOwnerOf(own[0].script.url).version,
      includes: [...new Set([name, ...own.map(({ module }) => module.name)])],
      totalBytes: sumOf(own, ({ module }) => module.totalBytes),
      unusedBytes: sumOf(own, ({ module }) => module.unusedBytes),
      wireBytes: sumOf(
        own,
        ({ module, script }) =>
          ((wireBytes.get(script.url) ?? 0) * module.totalBytes) / (script.totalBytes || 1),
      ),
      scriptUrls: [...new Set(own.map(({ script }) => script.url))],
      imports: imports.filter((found) => found.package === name).sort((a, b) => greedOf(b) - greedOf(a)),
    };
  });
  return packages.sort((a, b) => b.totalBytes - a.totalBytes);
}

const MOST_OF_SCRIPT = 0.6;

/** The package that a script mostly consists of. */
export function mainPackageOf(page: Weighed, url: string): string | undefined {
  const script = scriptsOf(page).find((one) => one.url === url);
  const largest = maxBy(script?.modules ?? [], ({ totalBytes }) => totalBytes);
  return script && largest?.kind === 'package' && largest.totalBytes >= script.totalBytes * MOST_OF_SCRIPT
    ? largest.name
    : undefined;
}
