import { z } from 'zod';
import { plural } from '../../base/units.ts';
import type { CodeLocation } from '../../report/location.ts';
import { type PositionKind, SourceMap } from '../source-maps/source-map.ts';
import { bundlerPath } from '../source-maps/source-paths.ts';
import { findDuplicatedModules } from './duplicated-modules.ts';
import type { TraceFacts } from './facts.ts';
import { mapFacts } from './map-facts.ts';

const metadataSchema = z.object({
  sourceMaps: z.array(
    z.object({ url: z.string().optional(), sourceMapUrl: z.string().optional(), sourceMap: z.unknown() }),
  ),
});

/** DevTools can save the page's source maps inside a trace. */
export async function applyEmbeddedMaps(facts: TraceFacts, metadata: unknown): Promise<void> {
  const maps = new Map<string, SourceMap>();
  let damaged = 0;
  for (const { url, sourceMapUrl, sourceMap } of metadataSchema.safeParse(metadata).data?.sourceMaps ?? []) {
    try {
      if (url) maps.set(url, new SourceMap(JSON.stringify(sourceMap), sourceMapUrl || url));
    } catch {
      damaged++;
    }
  }
  const notes = damaged > 0 ? [`${plural(damaged, 'source map')} in the file could not be read.`] : [];
  await mapFacts(facts, async (locations, position) => ({
    locations: locations.map((location) => original(location, position, maps.get(location.url))),
    notes,
  }));
  if (!facts.load || maps.size < 2) return;
  facts.duplicatedModules = findDuplicatedModules(maps);
  delete facts.gaps['duplicated-js'];
}

function original(location: CodeLocation, position: PositionKind, map?: SourceMap): CodeLocation {
  const { url, line, column = 1, functionName } = location;
  // A nameless function at the first character is the whole bundle's top level.
  if (!map || line === undefined || (line === 1 && column === 1 && !functionName)) return location;
  const generated = { line: line - 1, column: column - 1 };
  const found = map.original(generated, position, functionName);
  if (!found) return map.isPrelude(generated) ? { ...location, ignored: true } : location;
  return {
    url: bundlerPath(found.source.url),
    line: found.line + 1,
    column: found.column + 1,
    functionName: found.owner ? found.owner.name : functionName,
    ignored: found.source.ignored || undefined,
    generated: { url, line, column },
  };
}
