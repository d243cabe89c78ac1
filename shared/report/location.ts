/** A place in code. Lines and columns count from 1, as editors show them; the browser's count from 0. */
export interface CodeLocation {
  /** The script's URL, or the original source's path once mapped. */
  url: string;
  line?: number;
  column?: number;
  functionName?: string;
  scriptId?: string;
  /** Ignore-listed or in node_modules: blame belongs to its caller. */
  ignored?: boolean;
  /** Where the browser runs it, when the fields above come from a source map. */
  generated?: { url: string; line: number; column: number };
}

/** Stands as the function's name for a module's own statements. */
export const TOP_LEVEL = '(top level)';

interface BrowserFrame {
  url?: string;
  functionName?: string;
  lineNumber?: number;
  columnNumber?: number;
  scriptId?: string | number;
}

/** From a DevTools protocol call frame. */
export function fromCallFrame(frame: BrowserFrame): CodeLocation {
  // A saved file may hold null, or a number as text.
  const fromOne = (index?: number): number | undefined =>
    (index ?? -1) >= 0 ? Number(index) + 1 : undefined;
  return {
    url: frame.url ?? '',
    line: fromOne(frame.lineNumber),
    column: fromOne(frame.columnNumber),
    functionName: frame.functionName || undefined,
    scriptId: frame.scriptId === undefined ? undefined : String(frame.scriptId),
  };
}

/** Past this column the line is minified, and says little by itself. */
const MINIFIED_COLUMN = 200;

export const isMinified = ({ column = 0 }: CodeLocation): boolean => column > MINIFIED_COLUMN;

/** `src/cart.ts:42`. The origin is dropped when it is the page's own. */
export function formatLocation(location: CodeLocation, pageUrl?: string): string {
  const { line, column } = location;
  const file = shortUrl(location.url, pageUrl) || '(no file)';
  if (line === undefined) return file;
  return isMinified(location) ? `${file}:${line}:${column}` : `${file}:${line}`;
}

/** The path alone for the page's own origin, the whole URL for any other. */
export function shortUrl(url: string, pageUrl?: string): string {
  const origin = pageUrl && /^https?:\/\/[^/?#]+/.exec(pageUrl)?.[0];
  return origin && url.startsWith(`${origin}/`) ? url.slice(origin.length) : url;
}
