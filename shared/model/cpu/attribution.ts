import { PEN_SCRIPT_URL } from '../../base/identity.ts';
import type { CodeLocation } from '../../report/location.ts';
import { isBuiltIn, isOwnCode } from '../owners/code-owner.ts';
import { locationKey, ROOT, sampleAt, type ThreadProfile } from './thread-profile.ts';

export interface FunctionCost {
  location: CodeLocation;
  /** In the function itself, and in the built-ins and library code that it called. */
  selfMs: number;
  totalMs: number;
  /** The built-in or library function that it spent much of `selfMs` in. */
  via?: CodeLocation;
}

export interface CallPath {
  /** Outermost first. */
  frames: CodeLocation[];
  selfMs: number;
}

export interface Costs {
  functions: FunctionCost[];
  paths: CallPath[];
  scriptMs: number;
  gcMs: number;
  /** V8's `(program)`: the browser's own work, and some of its waiting. */
  browserMs: number;
  idleMs: number;
  /** Spent in scripts that PEN ran, and counted nowhere else. */
  penMs: number;
}

type Bucket = 'scriptMs' | 'gcMs' | 'browserMs' | 'idleMs' | 'penMs';

const PSEUDO_FUNCTIONS = new Map<string | undefined, Bucket>([
  ['(garbage collector)', 'gcMs'],
  ['(program)', 'browserMs'],
  ['(idle)', 'idleMs'],
]);
/** These wait for a person. */
const DIALOGS = new Set<string | undefined>(['alert', 'confirm', 'prompt', 'print']);
const VIA_SHARE = 1 / 3;
const MOST_PATHS = 20;

/**
 * Says who is to blame for a thread's time. A sample goes to the innermost frame of the author's own code;
 * where the stack has none, to its innermost library frame.
 */
export class Attribution {
  readonly profile: ThreadProfile;
  /** For each frame, the first one that a source map put in the same place. */
  readonly #sameAs: number[];
  readonly #own: boolean[];
  readonly #blamed: Int32Array;
  readonly #bucket: Bucket[] = [];

  constructor(profile: ThreadProfile) {
    this.profile = profile;
    const { frames, nodeFrame, nodeParent } = profile;
    const firstByKey = new Map<string, number>();
    this.#sameAs = frames.map((frame, index) => {
      const key = locationKey(frame);
      if (!firstByKey.has(key)) firstByKey.set(key, index);
      return firstByKey.get(key) ?? index;
    });
    this.#own = frames.map(isOwnCode);
    this.#blamed = new Int32Array(nodeFrame.length);
    nodeFrame.forEach((frameIndex, node) => {
      const frame = frames[frameIndex];
      const parent = nodeParent[node];
      const inherits =
        parent !== ROOT &&
        !this.#own[frameIndex] &&
        (isBuiltIn(frame) || this.#own[nodeFrame[this.#blamed[parent]]]);
      this.#blamed[node] = inherits ? this.#blamed[parent] : node;
      const isPen = frame.url === PEN_SCRIPT_URL || (parent !== ROOT && this.#bucket[parent] === 'penMs');
      // V8 shows a call from the browser into one of its own bindings as a nameless built-in.
      const isBinding = parent === ROOT && isBuiltIn(frame) && !frame.functionName;
      const isDialog = isBuiltIn(frame) && DIALOGS.has(frame.functionName);
      const bucket = isDialog ? 'idleMs' : isBinding ? 'browserMs' : 'scriptMs';
      this.#bucket[node] = isPen ? 'penMs' : (PSEUDO_FUNCTIONS.get(frame.functionName) ?? bucket);
    });
  }

  /** Whether the node is the page's JavaScript at work. */
  isScript(node: number): boolean {
    return this.#bucket[node] === 'scriptMs';
  }

  /** One index for all the frames that a source map put in the same place. */
  sameAs(frame: number): number {
    return this.#sameAs[frame];
  }

  /** How many samples stand behind a function's self time. */
  selfSamples({ location }: FunctionCost): number {
    const frame = this.profile.frames.indexOf(location);
    return this.profile.sampleNode.filter(
      (node) => this.isScript(node) && this.#frameOf(this.#blamed[node]) === frame,
    ).length;
  }

  /** Innermost first. */
  stackAt(atMs: number): CodeLocation[] {
    const { frames, nodeFrame, nodeParent, sampleNode, sampleStartMs } = this.profile;
    const index = sampleAt(this.profile, atMs);
    const stack: CodeLocation[] = [];
    if (
      !(sampleStartMs[index] <= atMs) ||
      PSEUDO_FUNCTIONS.has(frames[nodeFrame[sampleNode[index]]].functionName)
    )
      return stack;
    for (let node = sampleNode[index]; node !== ROOT; node = nodeParent[node])
      stack.push(frames[nodeFrame[node]]);
    return stack;
  }

  between(fromMs = Number.NEGATIVE_INFINITY, toMs = Number.POSITIVE_INFINITY): Costs {
    const totals = { scriptMs: 0, gcMs: 0, browserMs: 0, idleMs: 0, penMs: 0 };
    const msByBlamed = new Map<number, number>();
    const calleeMs = new Map<number, Map<number, number>>();
    for (const [node, ms] of this.msByNode(fromMs, toMs)) {
      totals[this.#bucket[node]] += ms;
      if (!this.isScript(node)) continue;
      const blamed = this.#blamed[node];
      addTo(msByBlamed, blamed, ms);
      if (blamed === node) continue;
      let callee = node;
      while (this.profile.nodeParent[callee] !== blamed) callee = this.profile.nodeParent[callee];
      const callees = calleeMs.get(this.#frameOf(blamed)) ?? new Map<number, number>();
      calleeMs.set(this.#frameOf(blamed), addTo(callees, this.#frameOf(callee), ms));
    }
    return { ...totals, ...this.#rank(msByBlamed, calleeMs) };
  }

  #frameOf(node: number): number {
    return this.#sameAs[this.profile.nodeFrame[node]];
  }

  msByNode(fromMs: number, toMs: number): Map<number, number> {
    const { sampleNode, sampleStartMs, sampleMs } = this.profile;
    const msByNode = new Map<number, number>();
    for (let index = sampleAt(this.profile, fromMs); sampleStartMs[index] < toMs; index++) {
      const startMs = sampleStartMs[index];
      addTo(
        msByNode,
        sampleNode[index],
        Math.min(startMs + sampleMs[index], toMs) - Math.max(startMs, fromMs),
      );
    }
    return msByNode;
  }

  #rank(
    msByBlamed: Map<number, number>,
    calleeMs: Map<number, Map<number, number>>,
  ): Pick<Costs, 'functions' | 'paths'> {
    const { frames, nodeParent } = this.profile;
    const selfMs = new Map<number, number>();
    const totalMs = new Map<number, number>();
    const msByPath = new Map<string, number>();
    for (const [blamed, ms] of msByBlamed) {
      const own = this.#own[this.#frameOf(blamed)];
      // A set, so that a recursive function is counted once.
      const path = new Set<number>();
      for (let node = blamed; node !== ROOT; node = nodeParent[node])
        if (!own || this.#own[this.#frameOf(node)]) path.add(this.#frameOf(node));
      addTo(selfMs, this.#frameOf(blamed), ms);
      for (const frame of path) addTo(totalMs, frame, ms);
      addTo(msByPath, [...path].reverse().join(), ms);
    }
    const functions = [...totalMs].map(([frame, total]): FunctionCost => {
      const self = selfMs.get(frame) ?? 0;
      const [callee] = largestFirst(calleeMs.get(frame) ?? new Map<number, number>());
      const via = callee && callee[1] >= self * VIA_SHARE ? { via: frames[callee[0]] } : {};
      return { location: frames[frame], selfMs: self, totalMs: total, ...via };
    });
    const paths = largestFirst(msByPath)
      .slice(0, MOST_PATHS)
      .map(([path, ms]) => ({ frames: path.split(',').map((frame) => frames[Number(frame)]), selfMs: ms }));
    return { functions: functions.sort((a, b) => b.selfMs - a.selfMs || b.totalMs - a.totalMs), paths };
  }
}

export function addTo<Key>(sums: Map<Key, number>, key: Key, amount: number): Map<Key, number> {
  return sums.set(key, (sums.get(key) ?? 0) + amount);
}

export function largestFirst<Key>(sums: Map<Key, number>): [Key, number][] {
  return [...sums].sort((a, b) => b[1] - a[1]);
}
