import { MASK } from './mask-named.ts';
import { maskText } from './mask-text.ts';

/**
 * Stars out the credentials in a whole source file, and keeps every line and column. A part that is cut
 * from the file afterwards cannot show a key whose start or name lies outside it.
 */
export function maskSource(text: string): string {
  const masked = maskText(text, true);
  if (masked === text) return text;
  const [first, ...kept] = masked.split(MASK);
  let aligned = first;
  for (const [index, piece] of kept.entries()) {
    const from = aligned.length;
    const at = index === kept.length - 1 ? text.length - piece.length : text.indexOf(piece, from + 1);
    if (at < from) return masked;
    aligned += text.slice(from, at).replace(/[^\r\n]/g, '*') + piece;
  }
  return aligned;
}
