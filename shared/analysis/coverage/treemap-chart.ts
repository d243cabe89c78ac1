import { plural } from '../../base/units.ts';
import type { ScriptCoverage, ScriptWeights } from '../../model/coverage/script-weights.ts';
import { mergeByName, sumWeights, type Weight } from '../../model/coverage/usage.ts';
import { thirdPartyOf } from '../../model/owners/third-party.ts';
import type { TreemapChart, TreemapTile } from '../../report/charts.ts';
import { shortUrl } from '../../report/location.ts';

type Part = Weight & Pick<TreemapTile, 'label' | 'owner'>;

const MOST_TILES = 40;

/** The parts add up to the script: what its map gives to no source is a part of its own. */
function partsOf(script: ScriptCoverage, pageUrl: string, party: string | undefined): Part[] {
  const { url, inline, modules, totalBytes, unusedBytes } = script;
  if (modules.length === 0) {
    const label = party ?? shortUrl(url, pageUrl) + (inline ? ' (inline)' : '');
    return [{ label, owner: 'other', totalBytes, unusedBytes }];
  }
  const parts = modules.map(({ name, kind, totalBytes, unusedBytes }): Part => {
    if (kind === 'user') return { label: 'Your code', owner: kind, totalBytes, unusedBytes };
    return {
      label: name,
      owner: kind === 'package' || kind === 'framework' ? kind : 'other',
      totalBytes,
      unusedBytes,
    };
  });
  const mapped = sumWeights(parts);
  const rest = { totalBytes: totalBytes - mapped.totalBytes, unusedBytes: unusedBytes - mapped.unusedBytes };
  return [...parts, { label: 'Not in a source map', owner: 'other', ...rest }];
}

/** A page's script by package. */
export function scriptTreemap(
  pageUrl: string,
  { scripts, hasCoverage, imports }: Pick<ScriptWeights, 'scripts' | 'hasCoverage' | 'imports'>,
): TreemapChart {
  const site = { pageUrl, requests: scripts };
  const parts = mergeByName(
    scripts.flatMap((script) => partsOf(script, pageUrl, thirdPartyOf(site, script.url))),
    ({ owner, label }) => `${owner} ${label}`,
  )
    .filter(({ totalBytes }) => totalBytes > 0)
    .sort((a, b) => b.totalBytes - a.totalBytes);
  if (parts.length > MOST_TILES) {
    const small = parts.splice(MOST_TILES - 1);
    parts.push({ label: plural(small.length, 'smaller part'), owner: 'other', ...sumWeights(small) });
  }
  const tiles = parts.map(({ unusedBytes, ...part }) => ({
    ...part,
    unusedBytes: hasCoverage ? unusedBytes : undefined,
    location: imports.find((found) => found.package === part.label)?.location,
  }));
  return {
    type: 'treemap',
    title: 'Script by package',
    tiles: tiles.sort((a, b) => b.totalBytes - a.totalBytes),
  };
}
