import { addTo } from '../../../model/cpu/attribution.ts';
import { isScriptTop, WorkReader } from '../../../model/cpu/work.ts';
import { mainPackageOf, type Weighed } from './packages.ts';

/** By package, the time that its modules took to run as they loaded. */
export function evaluationMs(page: Weighed): Map<string, number> {
  const sums = new Map<string, number>();
  const { profile } = page;
  if (!profile) return sums;
  const always = { startMs: Number.NEGATIVE_INFINITY, endMs: Number.POSITIVE_INFINITY };
  const { evaluation, functions } = new WorkReader(profile).during([always]);
  for (const { owner, ms } of evaluation) if (owner.name) addTo(sums, owner.name, ms);
  // A bundler that joins modules leaves one top level for all of them.
  for (const { location, ms } of functions) {
    const name = isScriptTop(location) && !location.generated && mainPackageOf(page, location.url);
    if (name) addTo(sums, name, ms);
  }
  return sums;
}
