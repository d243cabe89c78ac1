import { sumOf } from '../../../base/collections.ts';
import { bytes } from '../../../base/units.ts';
import { isDevBuild } from '../../../model/owners/build.ts';
import type { Rule } from '../cause.ts';
import { wasted } from '../estimate.ts';

export const legacyJs: Rule = (recording) => {
  const scripts = recording.resources?.legacyScripts ?? [];
  if (scripts.length === 0 || isDevBuild(recording)) return [];
  const [{ url, features }] = scripts;
  const costBytes = sumOf(scripts, (script) => script.wastedBytes);
  return [
    {
      ...wasted(costBytes),
      isAside: true,
      rule: 'legacy-js',
      title: `An estimated ${bytes(costBytes)} of polyfills and transforms that current browsers do not need`,
      url,
      evidence: [`Such as ${features.slice(0, 4).join(', ')}`],
      fix: "Raise the build's browser target.",
    },
  ];
};
