import { characterBoundary } from '../budget/shorten.ts';

const SHORT_CHARS = 24;
const TAIL_CHARS = 16;
const IN_PROSE = { head: 44, tail: 32 };

/** The part that may be cut, and the end that stays: the last segment if that is short. A short text is not split. */
export function splitUrl(text: string): [head: string, tail: string] {
  if (text.length <= SHORT_CHARS) return [text, ''];
  const slash = text.lastIndexOf('/');
  const isNamed = slash > 0 && slash < text.length - 1 && text.length - slash <= SHORT_CHARS;
  const at = isNamed ? slash : characterBoundary(text, text.length - TAIL_CHARS);
  return [text.slice(0, at), text.slice(at)];
}

/** Cuts the middle out of each long URL or path in a sentence. */
export function cutLongUrls(text: string): string {
  return text.replace(/\S{81,}/g, (word) => {
    if (!word.includes('/')) return word;
    const [end, start] = [IN_PROSE.head, word.length - IN_PROSE.tail].map((at) =>
      characterBoundary(word, at),
    );
    return `${word.slice(0, end)}…${word.slice(start)}`;
  });
}
