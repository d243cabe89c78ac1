import { sumOf } from '../../../base/collections.ts';
import { locationKey, ProfileBuilder, ROOT, type ThreadProfile } from '../../../model/cpu/thread-profile.ts';
import { isScriptTop, isTopLevel, type Share, type Work, WorkReader } from '../../../model/cpu/work.ts';
import { codeOwnerOf, type Owner } from '../../../model/owners/code-owner.ts';
import { isMinified } from '../../../report/location.ts';
import { scriptUrlOf } from '../naming.ts';
import type { Recording, Task } from '../recording.ts';
import { mainPackageOf, scriptsOf } from '../weight/packages.ts';

/** What accounts for most of some script time. Work with the same `key` is one cause. */
export type Culprit = { key: string } & (
  | { kind: 'function'; caller: Share }
  /** Loading a package, or a bundle in which none stands out. */
  | { kind: 'evaluation'; owner?: Owner; scriptUrl: string; ms: number }
  /** A library at work with no function of the user's above it. */
  | { kind: 'library'; owner: Owner }
  | { kind: 'spread' }
);

/** A smaller script's top level is its author's own statements, and not the loading of many modules. */
const BUNDLE_BYTES = 100_000;

/** For tasks that came without samples. */
function profileOf(tasks: Task[]): ThreadProfile {
  const builder = new ProfileBuilder();
  for (const { startMs, functions } of tasks) {
    let atMs = startMs;
    for (const { location, ms } of functions) {
      builder.sample(builder.node(ROOT, location), atMs, ms);
      atMs += ms;
    }
  }
  return builder.build({ name: 'Main thread', sampled: false });
}

export const readerOf = ({ profile, tasks }: Recording): WorkReader =>
  new WorkReader(profile ?? profileOf(tasks));

/** A nameless callback goes by the function that it is written in. */
function innermostNamed(callers: Share[]): Share | undefined {
  const last = callers.at(-1);
  if (!last || last.location.functionName || isMinified(last.location)) return last;
  const named = callers.findLast(({ location }) => location.functionName);
  return named && named.location.url === last.location.url && !isTopLevel(named.location) ? named : last;
}

function evaluationOf(scriptUrl: string, ms: number, owner?: Owner): Culprit {
  return { kind: 'evaluation', key: `load ${owner?.name ?? scriptUrl}`, owner, scriptUrl, ms };
}

/** The top level of a bundle stands for all the modules that were joined in it, unless it makes one long call. */
function bundleEvaluation(recording: Recording, { callees, callers }: Work): Culprit | undefined {
  const top = callers.at(-1);
  if (!top || top.location.generated || !isScriptTop(top.location)) return undefined;
  const { url } = top.location;
  if (!scriptsOf(recording).some((script) => script.url === url && script.totalBytes >= BUNDLE_BYTES))
    return undefined;
  const name = mainPackageOf(recording, url);
  const called = callees[0] && codeOwnerOf(callees[0].location).name;
  return called && (!name || name === called)
    ? undefined
    : evaluationOf(url, top.ms, name ? { kind: 'package', name } : undefined);
}

export function culpritOf(recording: Recording, work: Work): Culprit {
  const halfMs = (work.scriptMs - work.devOnlyMs) / 2;
  const [loaded] = work.evaluation;
  if (loaded && loaded.ms > halfMs) return evaluationOf(loaded.scriptUrl, loaded.ms, loaded.owner);
  const framework = work.libraries.find(({ owner }) => owner.kind === 'framework')?.owner;
  const isOnePackage = work.callees.some(({ location }) => codeOwnerOf(location).kind === 'package');
  if (framework && work.frameworkMs > halfMs && !isOnePackage)
    return { kind: 'library', key: 'framework', owner: framework };
  const bundle = bundleEvaluation(recording, work);
  if (bundle) return bundle;
  const loadingMs = sumOf(work.evaluation, ({ ms }) => ms);
  if (loadingMs > halfMs) return evaluationOf(loaded.scriptUrl, loaded.ms, loaded.owner);
  const caller = innermostNamed(work.callers);
  if (caller) return { kind: 'function', key: locationKey(caller.location), caller };
  const [library] = work.libraries;
  if (library && library.ms > halfMs)
    return { kind: 'library', key: `run ${library.owner.name}`, owner: library.owner };
  return { kind: 'spread', key: work.functions[0] ? scriptUrlOf(work.functions[0].location) : '' };
}
