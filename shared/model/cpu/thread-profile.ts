import type { CodeLocation } from '../../report/location.ts';

/** One thread's stacks over time: what a trace, a .cpuprofile and the Profiler domain all become. */
export interface ThreadProfile {
  name: string;
  /** The script of a worker, the document of a frame. */
  url?: string;
  /** False when the stacks are only the calls that the browser made, from a trace without samples. */
  sampled: boolean;
  frames: CodeLocation[];
  /** The call tree. A parent comes before its children; -1 is the root. */
  nodeParent: Int32Array;
  nodeFrame: Int32Array;
  /** By start. */
  sampleNode: Int32Array;
  sampleStartMs: Float64Array;
  sampleMs: Float64Array;
  spots: Spot[];
  /** An index into `spots`, or NO_SPOT. */
  sampleSpot: Int32Array;
}

/** Where in a function a sample was taken. Recent Chromes say so in a trace. */
export interface Spot {
  node: number;
  location: CodeLocation;
}

export const ROOT = -1;
export const NO_SPOT = -1;

export function locationKey({ functionName, url, line, column, scriptId }: CodeLocation): string {
  // Code from `eval` has no URL, so only its script tells one piece from another.
  return `${functionName ?? ''}\n${url || (line === undefined ? '' : scriptId)}\n${line}\n${column}`;
}

export class ProfileBuilder {
  readonly #frames: CodeLocation[] = [];
  readonly #frameByKey = new Map<string, number>();
  readonly #nodeByKey = new Map<string, number>();
  readonly #nodeParent: number[] = [];
  readonly #nodeFrame: number[] = [];
  readonly #sampleNode: number[] = [];
  readonly #sampleStartMs: number[] = [];
  readonly #sampleMs: number[] = [];
  readonly #sampleSpot: number[] = [];
  readonly #spots: Spot[] = [];
  readonly #spotByKey = new Map<string, number>();

  get samples(): number {
    return this.#sampleNode.length;
  }

  node(parent: number, location: CodeLocation): number {
    const key = locationKey(location);
    const frame = this.#frameByKey.get(key) ?? this.#frames.length;
    this.#frameByKey.set(key, frame);
    // After a reload the same function has a new script ID, and only the latest can still be looked up.
    this.#frames[frame] = location;
    const nodeKey = `${parent} ${frame}`;
    const known = this.#nodeByKey.get(nodeKey);
    if (known !== undefined) return known;
    this.#nodeByKey.set(nodeKey, this.#nodeFrame.length);
    this.#nodeParent.push(parent);
    return this.#nodeFrame.push(frame) - 1;
  }

  /** The position is that of the innermost JavaScript, also while a built-in runs. */
  spot(leaf: number, line = 0, column = 0): number {
    if (!(line > 0 && column > 0)) return NO_SPOT;
    let node = leaf;
    while (node !== ROOT && !this.#frames[this.#nodeFrame[node]].url) node = this.#nodeParent[node];
    if (node === ROOT) return NO_SPOT;
    const frame = this.#frames[this.#nodeFrame[node]];
    const key = `${node} ${line} ${column}`;
    const spot =
      this.#spotByKey.get(key) ?? this.#spots.push({ node, location: { ...frame, line, column } }) - 1;
    this.#spotByKey.set(key, spot);
    return spot;
  }

  /** Samples are added in order of time. */
  sample(node: number, startMs: number, durationMs: number, spot = NO_SPOT): void {
    this.#sampleSpot.push(spot);
    this.#sampleNode.push(node);
    this.#sampleStartMs.push(startMs);
    this.#sampleMs.push(durationMs);
  }

  build(about: Pick<ThreadProfile, 'name' | 'url' | 'sampled'>): ThreadProfile {
    return {
      ...about,
      frames: this.#frames,
      nodeParent: Int32Array.from(this.#nodeParent),
      nodeFrame: Int32Array.from(this.#nodeFrame),
      sampleNode: Int32Array.from(this.#sampleNode),
      sampleStartMs: Float64Array.from(this.#sampleStartMs),
      sampleMs: Float64Array.from(this.#sampleMs),
      spots: this.#spots,
      sampleSpot: Int32Array.from(this.#sampleSpot),
    };
  }
}

/** The index of the first sample that ends after `atMs`. */
export function sampleAt({ sampleStartMs, sampleMs }: ThreadProfile, atMs: number): number {
  let low = 0;
  let high = sampleStartMs.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sampleStartMs[middle] + sampleMs[middle] > atMs) high = middle;
    else low = middle + 1;
  }
  return low;
}
