import { PenError } from '../../base/pen-error.ts';
import { matchesUrl } from '../../model/network/select.ts';
import type { ScriptInfo } from '../../model/source-maps/scripts.ts';
import { shortUrl } from '../../report/location.ts';
import { MASK } from '../../report/redaction/mask-named.ts';
import { distinctFiles, type PageSources, type SourceFile } from './page-sources.ts';

export const LIST_THEM = 'Call pen_list_sources for the scripts and files of this page.';
const OTHERS_NAMED = 5;

export interface Choice {
  script: ScriptInfo;
  /** Missing when the pattern named the script itself. */
  file?: SourceFile;
  /** Other matches, for a note. */
  others: string[];
}

/** An exact name beats a file of that name, which beats a name that only contains the pattern. */
function closeness(name: string, pattern: string): number {
  const bare = name.replace(/[?#].*/, '');
  if (name === pattern || bare === pattern) return 3;
  if (bare.endsWith(pattern.startsWith('/') ? pattern : `/${pattern}`)) return 2;
  return matchesUrl(name, pattern.replaceAll(MASK, '*')) ? 1 : 0;
}

/** The original file or script that a pattern names best. `line` picks among a document's inline scripts. */
export function chooseSource(
  { files, scripts, pageUrl }: PageSources,
  pattern: string,
  line?: number,
): Choice {
  const inOrder =
    line === undefined
      ? scripts
      : scripts.filter(({ startLine }) => startLine < line).sort((a, b) => b.startLine - a.startLine);
  const candidates = [
    ...distinctFiles(files).map((file) => ({ script: file.script, file, name: file.path, full: file.path })),
    ...inOrder.map((script) => ({
      script,
      file: undefined,
      name: shortUrl(script.url, pageUrl),
      full: script.url,
    })),
  ]
    .map((candidate) => ({
      ...candidate,
      rank: Math.max(closeness(candidate.name, pattern), closeness(candidate.full, pattern)),
    }))
    .filter(({ rank }) => rank > 0)
    .sort((a, b) => b.rank - a.rank);
  const [best, ...rest] = candidates;
  if (!best)
    throw new PenError(
      `No script or original file matches "${pattern}".`,
      'urlPattern is part of a URL or path, with * for anything; only code that the page has loaded is known.',
      LIST_THEM,
    );
  const rivals = rest.filter(
    ({ rank, script, file }) => rank === best.rank && (file || script !== best.script),
  );
  const others = rivals
    .slice(0, OTHERS_NAMED)
    .map(({ name, file, script }) => (file ? name : `${name} (script ${script.id})`));
  return {
    script: best.script,
    file: best.file,
    others: rivals.length > OTHERS_NAMED ? [...others, '…'] : others,
  };
}
