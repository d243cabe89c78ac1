import { Lines } from '../../model/source-maps/lines.ts';
import type { ScriptInfo } from '../../model/source-maps/scripts.ts';
import type { CodeLocation } from '../../report/location.ts';
import type { Page } from '../context.ts';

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

/** V8 puts a function at its parameters. */
const PARAMETERS = /^(?:async\s*)?(?:\([^()]*\)\s*(?:\{|=>)|[\w$]+\s*=>)/;

/** For Performance entries, which give a URL and an offset. The line is left out if several scripts would fit. */
export async function locateOffset(page: Page, url: string, offset: number): Promise<CodeLocation> {
  const { scripts } = await page.collect.findScripts({ queries: [{ url }] });
  const fitting = scripts.filter(({ loaded, length }) => loaded && offset >= 0 && offset < length);
  const distinct = [...new Map(fitting.map((script) => [script.hash, script])).values()];
  const texts = await page.collect.readScripts({ keys: distinct.map(({ key }) => key) });
  // A document's inline scripts share its URL, and each counts from its own start.
  const found = texts.flatMap((text, index) =>
    text !== null && (distinct.length === 1 || PARAMETERS.test(text.slice(offset, offset + 100)))
      ? [locationAt(distinct[index], new Lines(text), offset)]
      : [],
  );
  return found.length === 1 ? found[0] : { url };
}
