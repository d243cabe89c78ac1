import { estimateLineTokens } from './tokens.ts';

/** What some whole lines take up, or the room for them. Each line's break counts. */
export interface Size {
  lines: number;
  bytes: number;
  tokens: number;
}

export const NOTHING: Size = { lines: 0, bytes: 0, tokens: 0 };

export function utf8Length(text: string): number {
  return /[\u0080-\uffff]/.test(text) ? new TextEncoder().encode(text).length : text.length;
}

export function plus(a: Size, b: Size): Size {
  return { lines: a.lines + b.lines, bytes: a.bytes + b.bytes, tokens: a.tokens + b.tokens };
}

export function minus(a: Size, b: Size): Size {
  return { lines: a.lines - b.lines, bytes: a.bytes - b.bytes, tokens: a.tokens - b.tokens };
}

export function scale(size: Size, factor: number): Size {
  const part = (value: number): number => Math.floor(value * factor);
  return { lines: part(size.lines), bytes: part(size.bytes), tokens: part(size.tokens) };
}

export function fits(size: Size, room: Size): boolean {
  return size.lines <= room.lines && size.bytes <= room.bytes && size.tokens <= room.tokens;
}

export function sizeOf(lines: readonly string[]): Size {
  const size = { lines: lines.length, bytes: 0, tokens: 0 };
  for (const line of lines) {
    size.bytes += utf8Length(line) + 1;
    size.tokens += estimateLineTokens(line);
  }
  return size;
}

/** The size of `lines` if they fit. Its cost is bounded by the room, however long they are. */
export function sizeWithin(lines: readonly string[], room: Size): Size | undefined {
  if (lines.length > room.lines) return undefined;
  if (lines.reduce((chars, line) => chars + line.length + 1, 0) > room.bytes) return undefined;
  const size = sizeOf(lines);
  return fits(size, room) ? size : undefined;
}
