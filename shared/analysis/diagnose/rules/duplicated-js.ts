import { sumOf } from '../../../base/collections.ts';
import { bytes } from '../../../base/units.ts';
import { isDevBuild } from '../../../model/owners/build.ts';
import type { Rule } from '../cause.ts';
import { wasted } from '../estimate.ts';
import { nameSome } from '../naming.ts';

export const duplicatedJs: Rule = (recording) => {
  const modules = recording.resources?.duplicatedModules ?? [];
  if (modules.length === 0 || isDevBuild(recording)) return [];
  const listed = modules.map(
    ({ source, scripts, wastedBytes }) => `${source} ×${scripts.length} ${bytes(wastedBytes)}`,
  );
  return [
    {
      ...wasted(sumOf(modules, (module) => module.wastedBytes)),
      isAside: true,
      rule: 'duplicated-js',
      title: 'Several bundles hold the same modules',
      evidence: [`Before compression: ${nameSome(listed)}`],
      fix: 'Move them to a shared chunk, and settle on one version of each package.',
    },
  ];
};
