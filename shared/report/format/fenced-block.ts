import { cutJson, stringify } from '../budget/cut-json.ts';
import { cutText, type Keep } from '../budget/cut-text.ts';
import { type Block, type Excerpt, intact } from '../budget/excerpt.ts';
import { sketchShape } from '../budget/json-shape.ts';
import { minus, type Size, scale, sizeOf, sizeWithin } from '../budget/size.ts';
import type { JsonSection, TextSection } from '../report.ts';
import { escapeControls, fenced } from './escape.ts';

export function textBlock(heading: string[], section: TextSection, keep?: Keep): Block {
  const { lines, fence } = fenced(section.text);
  const opening = [...heading, fence + (/^[\w+-]{1,20}$/.exec(section.language ?? '')?.[0] ?? '')];
  const fit = (room: Size): Excerpt | undefined => {
    const body = cutText(lines, minus(room, sizeOf([...opening, fence])), keep ?? section.keep);
    if (!body) return undefined;
    const all = [...opening, ...body.lines, fence];
    const firstLoss = body.firstLoss === undefined ? undefined : opening.length + body.firstLoss;
    return { ...body, lines: all, size: sizeOf(all), shown: opening.length + body.shown + 1, firstLoss };
  };
  return { whole: opening.concat(lines, fence), weight: 1, fit };
}

/** Of a value this many times the room, a longer sample tells no more than a short one and the shape. */
const HOPELESS_RATIO = 20;
const SAMPLE_SHARE = 0.3;

export function jsonBlock(heading: string[], { value }: JsonSection): Block {
  const around = (json: string): string[] => [...heading, '```json', json, '```'];
  const json = escapeControls(stringify(value));
  const whole = around(json);
  let shape: string | undefined;

  const cut = (room: Size, footer: string[]): Excerpt | undefined => {
    const left = minus(room, sizeOf([...heading, '```json', '```', ...footer]));
    const share = typeof value === 'object' && json.length > room.bytes * HOPELESS_RATIO ? SAMPLE_SHARE : 1;
    const lines = [...around(cutJson(value, { ...scale(left, share), lines: 1 })), ...footer];
    const size = sizeWithin(lines, room);
    const firstLoss = heading.length + 1;
    return size && { lines, size, shown: whole.length, shortened: 1, firstLoss, satisfied: false };
  };

  const fit = (room: Size): Excerpt | undefined => {
    const size = sizeWithin(whole, room);
    if (size) return intact(whole, size);
    if (typeof value !== 'object') return cut(room, []);
    shape ??= `Shape: ${sketchShape(value)}`;
    return cut(room, [shape]) ?? cut(room, []);
  };
  return { whole, weight: 1, fit };
}
