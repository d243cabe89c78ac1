const MARKER = 'sourceMappingURL=';

/** The address in a script's last `//# sourceMappingURL=` comment, and where that comment starts. */
function lastMapComment(code: string): { address: string; start: number } | undefined {
  for (let at = code.lastIndexOf(MARKER); at >= 4; at = code.lastIndexOf(MARKER, at - 1)) {
    if (!/^\/[/*][#@] $/.test(code.slice(at - 4, at))) continue;
    const rest = /([^\s'"`*]+)[ \t]*(?:\*\/)?[ \t]*(?:[\r\n]|$)/y;
    rest.lastIndex = at + MARKER.length;
    const address = rest.exec(code)?.[1];
    if (address) return { address, start: at - 4 };
  }
  return undefined;
}

export function findMapComment(code: string): string | undefined {
  return lastMapComment(code)?.address;
}

/** An inline map can be most of a file, and is not code. */
export function withoutInlineMap(code: string): string {
  const comment = lastMapComment(code);
  return comment?.address.startsWith('data:') ? code.slice(0, comment.start) : code;
}

/** Servers put a BOM or `)]}'` before a map, the second to stop it from running as a script. */
export function withoutMapPrefix(text: string): string {
  return text.replace(/^\ufeff?(?:\)\]\}[^\n]*\n)?/, '');
}

export function looksLikeSourceMap(text: string): boolean {
  return /^\s*\{/.test(withoutMapPrefix(text)) && /"mappings"\s*:/.test(text) && /"sources"\s*:/.test(text);
}
