import { addTo } from '../cpu/attribution.ts';
import { packageOf } from '../owners/code-owner.ts';
import type { SourceMap } from '../source-maps/source-map.ts';
import { bundlerPath } from '../source-maps/source-paths.ts';
import type { TraceFacts } from './facts.ts';
import { append } from './slices.ts';

const LEAST_WASTED_BYTES = 500;

/** Each mapping owns the code up to the next. The last of a line has no known end, and is left out. */
function bytesByFile(map: SourceMap): [file: string, size: number][] {
  const bySource = new Map<number, number>();
  for (const line of map.mappings)
    for (let index = 0; index + 1 < line.length; index++) {
      const [column, source] = line[index];
      if (source !== undefined) addTo(bySource, source, line[index + 1][0] - column);
    }
  const byPath = new Map<string, number>();
  for (const [index, size] of bySource) {
    const source = map.sources[index];
    if (!source) continue;
    const path = bundlerPath(source.url);
    // Two apps each have a src/index.js; in a package, the path is enough to know the file.
    addTo(byPath, path.includes('node_modules/') ? path : `${path}\n${source.content?.length}`, size);
  }
  // Two versions of a package lie in different folders, and may be in one bundle.
  return [...byPath].map(([path, size]) => [path.replace(/^.*\/(?=node_modules\/)/, ''), size]);
}

/** What the page's bundles hold several copies of. Takes the maps by the URL of their script. */
export function findDuplicatedModules(maps: Map<string, SourceMap>): TraceFacts['duplicatedModules'] {
  const copiesByFile = new Map<string, { script: string; size: number }[]>();
  for (const [script, map] of maps)
    for (const [file, size] of bytesByFile(map)) append(copiesByFile, file, { script, size });
  const modules = new Map<string, TraceFacts['duplicatedModules'][number]>();
  for (const [file, copies] of copiesByFile) {
    if (copies.length < 2) continue;
    const source = packageOf(file) ?? file.split('\n')[0];
    const found = modules.get(source) ?? { source, scripts: [], wastedBytes: 0 };
    const sizes = copies.map(({ size }) => size);
    found.wastedBytes += sizes.reduce((sum, size) => sum + size) - Math.max(...sizes);
    found.scripts = [...new Set([...found.scripts, ...copies.map(({ script }) => script)])];
    modules.set(source, found);
  }
  return [...modules.values()]
    .filter(({ wastedBytes }) => wastedBytes >= LEAST_WASTED_BYTES)
    .sort((a, b) => b.wastedBytes - a.wastedBytes);
}
