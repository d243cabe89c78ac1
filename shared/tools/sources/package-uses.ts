import { z } from 'zod';
import type { PlacedImport, ScriptWeights } from '../../model/coverage/script-weights.ts';
import { codeOwnerOf } from '../../model/owners/code-owner.ts';
import { findImports, importedPackages } from '../../model/source-maps/imports.ts';
import type { ProjectFiles } from '../../model/source-maps/project-files.ts';
import type { ScriptInfo } from '../../model/source-maps/scripts.ts';
import type { ToolContext } from '../context.ts';
import { pathOf, type ScriptMap } from './script-maps.ts';

const manifestSchema = z.object({ version: z.string().regex(/^\d[\w.+-]{0,40}$/) });

async function installedVersion(files: ProjectFiles, name: string): Promise<string | undefined> {
  try {
    const manifest = await files.readBytes(`node_modules/${name}/package.json`);
    return manifestSchema.parse(JSON.parse(new TextDecoder().decode(manifest))).version;
  } catch {
    return undefined;
  }
}

/** Who imports which package, read from the sources in the maps. `weighed` are the packages on the page. */
export async function readPackageUses(
  context: ToolContext,
  { maps, pageUrl }: { maps: Map<ScriptInfo, ScriptMap>; pageUrl: string },
  weighed: Set<string>,
): Promise<Pick<ScriptWeights, 'imports' | 'needs' | 'versions'>> {
  const imports = new Map<string, PlacedImport>();
  const needs = new Map<string, Set<string>>();
  const versions = new Map<string, string>();
  for (const [script, scriptMap] of maps) {
    for (const source of scriptMap.map?.sources ?? []) {
      const { kind, name, version } = codeOwnerOf(source.url);
      if (name && version) versions.set(name, version);
      if (kind === 'package' && name) {
        const needed = needs.get(name) ?? new Set();
        for (const other of importedPackages(source.content ?? '')) needed.add(other);
        needs.set(name, needed);
      }
      if (source.ignored) continue;
      for (const found of findImports(source.content ?? '')) {
        const url = await pathOf(context, scriptMap, source, { scriptUrl: script.url, pageUrl });
        const location = { url, line: found.line, generated: { url: script.url, line: 1, column: 1 } };
        imports.set(`${url}:${found.line} ${found.specifier}`, { ...found, location });
      }
    }
  }
  // The project's node_modules says nothing of a page that was not built from it.
  for (const { package: name, location } of imports.values()) {
    if (!weighed.has(name) || versions.has(name) || !(await context.files.locate(location.url))) continue;
    const version = await installedVersion(context.files, name);
    if (version) versions.set(name, version);
  }
  return {
    imports: [...imports.values()],
    needs: Object.fromEntries([...needs].map(([name, needed]) => [name, [...needed]])),
    versions: Object.fromEntries(versions),
  };
}
