/** A stretch of a file, in UTF-16 offsets, and whether it was used. Ranges nest; the innermost decides. */
export interface UsageRange {
  start: number;
  end: number;
  used: boolean;
}

export interface Weight {
  /** UTF-8, before compression. */
  totalBytes: number;
  unusedBytes: number;
}

/** Half of a surrogate pair counts as half of its four bytes. */
function utf8Bytes(unit: number): number {
  if (unit < 0x80) return 1;
  return unit < 0x800 || (unit >= 0xd800 && unit <= 0xdfff) ? 2 : 3;
}

/** Which characters of a file were used. */
export class Usage {
  readonly #text: string;
  readonly #used: Uint8Array;

  /** `outside` is what holds where no range does. */
  constructor(text: string, ranges: UsageRange[], outside: 'used' | 'unused') {
    this.#text = text;
    this.#used = new Uint8Array(text.length).fill(outside === 'used' ? 1 : 0);
    for (const { start, end, used } of ranges.toSorted((a, b) => a.start - b.start || b.end - a.end))
      this.#used.fill(used ? 1 : 0, start, end);
  }

  weigh(start = 0, end = this.#text.length): Weight {
    const weight = { totalBytes: 0, unusedBytes: 0 };
    for (let offset = start; offset < Math.min(end, this.#text.length); offset++) {
      const size = utf8Bytes(this.#text.charCodeAt(offset));
      weight.totalBytes += size;
      if (!this.#used[offset]) weight.unusedBytes += size;
    }
    return weight;
  }
}

export function sumWeights(weights: Weight[]): Weight {
  return {
    totalBytes: weights.reduce((sum, { totalBytes }) => sum + totalBytes, 0),
    unusedBytes: weights.reduce((sum, { unusedBytes }) => sum + unusedBytes, 0),
  };
}

export const unusedShare = ({ totalBytes, unusedBytes }: Weight): number => unusedBytes / (totalBytes || 1);

export const mostUnusedFirst = (a: Weight, b: Weight): number =>
  b.unusedBytes - a.unusedBytes || b.totalBytes - a.totalBytes;

/** Adds up the parts that have the same name. */
export function mergeByName<Part extends Weight>(parts: Part[], nameOf: (part: Part) => string): Part[] {
  const merged = new Map<string, Part>();
  for (const part of parts) {
    const earlier = merged.get(nameOf(part));
    merged.set(nameOf(part), earlier ? { ...earlier, ...sumWeights([earlier, part]) } : part);
  }
  return [...merged.values()].sort(mostUnusedFirst);
}
