import type { CodeLocation } from '../../report/location.ts';
import type { Position } from './lines.ts';
import type { ScriptInfo } from './scripts.ts';

export interface ScriptMatch {
  script: ScriptInfo;
  /** Within the script's own text. */
  position: Position;
  /** The script that ran is gone, and this is whatever is at its URL now. */
  assumed: boolean;
}

/** Picks, from the scripts under a location's URL (oldest first), the one that it points into. */
export function matchScript(location: CodeLocation, candidates: ScriptInfo[]): ScriptMatch | undefined {
  if (location.line === undefined) return undefined;
  const line = location.line - 1;
  const column = (location.column ?? 1) - 1;
  const startsBefore = ({ startLine, startColumn }: ScriptInfo): boolean =>
    startLine < line || (startLine === line && startColumn <= column);
  // A document's inline scripts share its URL; the one that starts last before the position holds it.
  const possible = candidates
    .filter(startsBefore)
    .sort((a, b) => a.startLine - b.startLine || a.startColumn - b.startColumn);

  const exact = possible.findLast(({ scriptId }) => scriptId === location.scriptId);
  const byUrl = location.url ? (possible.findLast(({ loaded }) => loaded) ?? possible.at(-1)) : undefined;
  const script = exact ?? byUrl;
  if (!script) return undefined;
  const position = {
    line: line - script.startLine,
    column: line === script.startLine ? column - script.startColumn : column,
  };
  return { script, position, assumed: !exact && (location.scriptId !== undefined || !script.loaded) };
}

/** Heaps and listeners give a script ID alone. It is the page's, unless a nameless script of any thread has it. */
export function withScriptUrl(location: CodeLocation, scripts: ScriptInfo[]): CodeLocation {
  if (location.url) return location;
  const alike = scripts.filter(({ scriptId, loaded }) => loaded && scriptId === location.scriptId);
  const url = alike.every(({ url }) => url) && alike.find(({ thread }) => thread === 'page')?.url;
  return url ? { ...location, url } : location;
}
