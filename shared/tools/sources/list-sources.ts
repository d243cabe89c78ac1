import { z } from 'zod';
import { plural } from '../../base/units.ts';
import { matchesUrl } from '../../model/network/select.ts';
import { isInPackage, packageOf } from '../../model/owners/code-owner.ts';
import { Lines } from '../../model/source-maps/lines.ts';
import type { ScriptInfo } from '../../model/source-maps/scripts.ts';
import type { Row, Section } from '../../report/report.ts';
import { defineTool } from '../tool.ts';
import { distinctFiles, loadPageSources, type PageSources, type SourceFile } from './page-sources.ts';
import { forgetScriptMaps } from './script-maps.ts';

function scriptRow(script: ScriptInfo, { maps }: PageSources): Row {
  const { id, url, length, thread, startLine, startColumn } = script;
  const { map, problem } = maps.get(script) ?? {};
  const inline = startLine > 0 || startColumn > 0 ? `inline, line ${startLine + 1}` : '';
  const where = [inline, thread === 'page' ? '' : thread].filter(Boolean).join(', ');
  const name = url.startsWith('data:') ? 'data: URL' : url || '(eval)';
  return {
    id,
    url: where ? `${name} (${where})` : name,
    length,
    map: map ? plural(map.sources.length, 'source') : (problem ?? 'none'),
  };
}

const fileRow = ({ path, content, script }: SourceFile): Row => ({
  path,
  lines: content === undefined ? 'not in the map' : new Lines(content).count,
  id: script.id,
});

function foldedLibraries(paths: string[]): string[] {
  if (paths.length === 0) return [];
  const names = [...new Set(paths.flatMap((path) => packageOf(path) ?? []))];
  const some = names.length > 0 ? ` (${names.slice(0, 12).join(', ')}${names.length > 12 ? ', …' : ''})` : '';
  return [`Not listed: ${plural(paths.length, 'library file')}${some}. A filter shows them.`];
}

export const listSources = defineTool({
  name: 'pen_list_sources',
  title: 'List sources',
  description: 'Loaded scripts with their IDs, and the original files in their source maps.',
  details:
    'Covers frames and workers. Sizes count characters, an inline map included. Library files are listed only under a filter.',
  schema: z.strictObject({ filter: z.string().optional(), refresh: z.boolean().optional() }),
  annotations: { readOnlyHint: true },
  openEnded: true,
  async run({ filter, refresh }, context) {
    if (refresh) forgetScriptMaps(context);
    const sources = await loadPageSources(context);
    const matches = (text: string): boolean => !filter || matchesUrl(text, filter);
    const matching = sources.files.filter(({ path, script }) => matches(path) || matches(script.url));
    const holders = new Set(matching.map(({ script }) => script));
    const scripts = sources.scripts
      .filter((script) => matches(script.url) || holders.has(script))
      .sort((a, b) => Number(!a.url) - Number(!b.url) || b.length - a.length);
    const files = distinctFiles(matching);
    const listed = files.filter(({ ignored }) => filter || !ignored);
    // A development server gives every file of every package a script of its own.
    const isLibrary = ({ url }: ScriptInfo): boolean => !filter && isInPackage(url);
    const listedScripts = scripts.filter((script) => !isLibrary(script));
    const folded = [
      ...files.filter(({ ignored }) => !filter && ignored).map(({ path }) => path),
      ...scripts.filter((script) => isLibrary(script) && !holders.has(script)).map(({ url }) => url),
    ];
    const sections: Section[] = [
      {
        type: 'table',
        title: 'Scripts',
        columns: [
          { key: 'id', label: 'ID' },
          { key: 'url', label: 'URL', unit: 'url' },
          { key: 'length', label: 'Size', unit: 'bytes' },
          { key: 'map', label: 'Source map' },
        ],
        rows: listedScripts.map((script) => scriptRow(script, sources)),
      },
      {
        type: 'table',
        title: 'Original sources',
        columns: [
          { key: 'path', label: 'Path', unit: 'url' },
          { key: 'lines', label: 'Lines', unit: 'count' },
          { key: 'id', label: 'Script' },
        ],
        rows: listed.map(fileRow),
      },
    ];
    const of = filter ? ` match "${filter}", of ${plural(sources.scripts.length, 'script')}` : '';
    const first = listed.find(({ content }) => content !== undefined);
    const args = first ? { urlPattern: first.path } : listedScripts[0] && { scriptID: listedScripts[0].id };
    return {
      kind: 'sources',
      title: 'Sources',
      pageUrl: sources.pageUrl,
      metrics: { scripts: scripts.length, sources: files.length },
      summary: [
        `${plural(scripts.length, 'script')} and ${plural(files.length, 'original file')}${of}`,
        ...foldedLibraries(folded),
      ],
      notes: sources.notes,
      sections,
      next: args && [{ tool: 'pen_source_content', args }],
    };
  },
});
