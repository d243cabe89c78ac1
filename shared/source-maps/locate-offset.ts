import type { CodeLocation } from '../report/location.ts';
import type { Page } from '../tools/context.ts';
import type { ScriptInfo } from './collectors.ts';
import { Lines } from './lines.ts';

/** A character offset into a script, as the position that the browser would report for it. */
export function locationAt(script: ScriptInfo, lines: Lines, offset: number): CodeLocation {
  const { line, column } = lines.positionOf(offset);
  return {
    url: script.url,
    scriptId: script.scriptId,
    line: script.startLine + line + 1,
    column: (line === 0 ? script.startColumn : 0) + column + 1,
  };
}

/** For Performance entries, which give a URL and an offset. The line is left out if several scripts would fit. */
export async function locateOffset(page: Page, url: string, offset: number): Promise<CodeLocation> {
  const { scripts } = await page.collect.findScripts({ queries: [{ url }] });
  const fitting = scripts.filter(({ loaded, length }) => loaded && offset >= 0 && offset < length);
  if (new Set(fitting.map(({ hash }) => hash)).size !== 1) return { url };
  const [text] = await page.collect.readScripts({ keys: [fitting[0].key] });
  return text === null ? { url } : locationAt(fitting[0], new Lines(text), offset);
}
