import { Lines } from '../source-maps/lines.ts';
import type { OriginalSource } from '../source-maps/original-source.ts';
import type { SourceMap } from '../source-maps/source-map.ts';
import type { Usage, Weight } from './usage.ts';

/** Gives each stretch of generated code, from one segment to the next or the line's end, to its original file. */
export function weighSources(text: string, usage: Usage, map: SourceMap): Map<OriginalSource, Weight> {
  const lines = new Lines(text);
  const weights = new Map<OriginalSource, Weight>();
  for (const [line, segments] of map.mappings.entries()) {
    for (const [index, [column, sourceIndex = -1]] of segments.entries()) {
      const source = map.sources[sourceIndex];
      if (!source) continue;
      const start = lines.offsetOf({ line, column: Math.max(column, 0) });
      const end = lines.offsetOf({ line, column: segments[index + 1]?.[0] ?? Infinity });
      const { totalBytes, unusedBytes } = usage.weigh(start, end);
      const weight = weights.get(source) ?? { totalBytes: 0, unusedBytes: 0 };
      weight.totalBytes += totalBytes;
      weight.unusedBytes += unusedBytes;
      weights.set(source, weight);
    }
  }
  return weights;
}
