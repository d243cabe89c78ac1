import { z } from 'zod';
import { plural } from '../../base/units.ts';
import { sleep } from '../../base/waiting.ts';
import { withoutInlineMap } from '../../model/source-maps/map-comment.ts';
import type { ScriptInfo } from '../../model/source-maps/scripts.ts';
import { createFinder, type Finder, findHits } from '../../model/source-maps/search.ts';
import { type CodeLocation, formatLocation } from '../../report/location.ts';
import { maskSource } from '../../report/redaction/mask-source.ts';
import type { ToolContext } from '../context.ts';
import { defineTool } from '../tool.ts';
import { distinctFiles, loadPageSources, type PageSources } from './page-sources.ts';
import { readScripts } from './script-maps.ts';

const MAX_MATCHES = 2000;
const TIME_LIMIT_MS = 20_000;
const YIELD_EVERY_MS = 50;

interface Searchable {
  url: string;
  text: string;
  script?: ScriptInfo;
}

interface Found {
  matches: { location: CodeLocation; excerpt: string }[];
  files: number;
  searched: number;
  /** Why not everything was searched. */
  stopped?: string;
}

async function* generatedCode({ page }: PageSources, scripts: ScriptInfo[]): AsyncGenerator<Searchable> {
  const distinct = new Map(scripts.map((script) => [`${script.hash} ${script.url}`, script]));
  for await (const [script, text] of readScripts(page, [...distinct.values()]))
    yield { url: script.url || `(script ${script.id})`, text: withoutInlineMap(text), script };
}

/** The user's own files, then scripts whose originals are unknown, then libraries. */
async function* inOrderOfInterest(sources: PageSources, unmapped: ScriptInfo[]): AsyncGenerator<Searchable> {
  const originals = (library: boolean): Searchable[] =>
    distinctFiles(sources.files).flatMap(({ path, content, ignored }) =>
      content !== undefined && ignored === library ? { url: path, text: content } : [],
    );
  yield* originals(false);
  yield* generatedCode(sources, unmapped);
  yield* originals(true);
}

async function search(
  texts: AsyncIterable<Searchable>,
  finder: Finder,
  { signal, settings }: ToolContext,
): Promise<Found> {
  const found: Found = { matches: [], files: 0, searched: 0 };
  const startedAt = Date.now();
  let yieldedAt = startedAt;
  for await (const { url, text, script } of texts) {
    if (Date.now() - startedAt > TIME_LIMIT_MS)
      return { ...found, stopped: `after ${TIME_LIMIT_MS / 1000} s` };
    const before = found.matches.length;
    found.searched++;
    for (const { line, column, excerpt } of findHits(settings.redact ? maskSource(text) : text, finder)) {
      if (found.matches.length === MAX_MATCHES) return { ...found, stopped: 'at that many matches' };
      if (found.matches.length === before) found.files++;
      const { startLine = 0, startColumn = 0 } = script ?? {};
      const location = {
        url,
        line: startLine + line + 1,
        column: (line === 0 ? startColumn : 0) + column + 1,
      };
      found.matches.push({ location, excerpt });
    }
    if (Date.now() - yieldedAt < YIELD_EVERY_MS) continue;
    await sleep(0, signal);
    yieldedAt = Date.now();
  }
  return found;
}

export const searchSource = defineTool({
  name: 'pen_search_source',
  title: 'Search sources',
  description: "Search the page's scripts, in their original files where mapped.",
  details:
    "The user's own files come first and libraries last. Bundles are searched as generated code when their originals hold no match. The search stops at 2,000 matches or after 20 s.",
  schema: z.strictObject({
    query: z.string().min(1).max(1000),
    isRegex: z.boolean().optional(),
    caseSensitive: z.boolean().optional(),
    maxResults: z.int().min(1).max(MAX_MATCHES).default(50),
  }),
  annotations: { readOnlyHint: true },
  openEnded: true,
  async run(args, context) {
    const finder = await createFinder(args);
    const sources = await loadPageSources(context);
    const isMapped = (script: ScriptInfo): boolean =>
      sources.maps.get(script)?.map?.sources.some(({ content }) => content !== undefined) ?? false;
    const unmapped = sources.scripts.filter((script) => !isMapped(script));
    const first = await search(inOrderOfInterest(sources, unmapped), finder, context);
    const bundles = first.matches.length === 0 && !first.stopped ? sources.scripts.filter(isMapped) : [];
    const second = await search(generatedCode(sources, bundles), finder, context);
    const { matches, files, stopped } = second.matches.length > 0 || second.stopped ? second : first;

    const { pageUrl } = sources;
    const searched = plural(first.searched + second.searched, 'file');
    const best = matches.find(({ location }) => !location.url.startsWith('('))?.location;
    const onlyGenerated = second.matches.length > 0;
    return {
      kind: 'source-search',
      title: `Search: ${args.query}`,
      pageUrl,
      metrics: { matches: matches.length },
      summary: [`${plural(matches.length, 'match', 'matches')} in ${files} of ${searched}`],
      warnings: stopped ? [`The search stopped ${stopped}; there may be more.`] : [],
      notes: [...(onlyGenerated ? ['Found only in generated code.'] : []), ...sources.notes],
      sections: [
        {
          type: 'list',
          items: matches.map(({ location, excerpt }) => ({
            text: `${formatLocation(location, pageUrl)}: ${excerpt}`,
          })),
          limit: args.maxResults,
        },
      ],
      next: best && [
        {
          tool: 'pen_source_content',
          args: { urlPattern: formatLocation(best, pageUrl), generated: onlyGenerated || undefined },
        },
      ],
    };
  },
});
