import { type CodeLocation, TOP_LEVEL } from '../../report/location.ts';
import { callsComponents, codeOwnerOf, isDevOnly, isPassThrough, type Owner } from '../owners/code-owner.ts';
import { Attribution, addTo, largestFirst } from './attribution.ts';
import { NO_SPOT, ROOT, sampleAt, type ThreadProfile } from './thread-profile.ts';

export interface Share {
  location: CodeLocation;
  ms: number;
}

/** Where some stretches of a thread's script time went. */
export interface Work {
  scriptMs: number;
  gcMs: number;
  /** What a production build would not do. It is in `scriptMs`, and in nothing below. */
  devOnlyMs: number;
  /** Run by a framework, by itself or from the top level that mounts the app. */
  frameworkMs: number;
  /** Running packages' modules as they load. A package's dependencies count as its own. Costliest first. */
  evaluation: { owner: Owner; scriptUrl: string; ms: number }[];
  /** The user's functions that are each on the stack for most of the time, outermost first. */
  callers: Share[];
  /** What called the first of them. */
  calledBy?: CodeLocation;
  /** The user's functions, each with the time of the libraries that it called. Costliest first. */
  functions: Share[];
  /** The libraries that the time was spent in, each with what it called. Costliest first. */
  libraries: { owner: Owner; ms: number }[];
  /** Library functions that are each running for most of the time, outermost first, without those that only pass work on. */
  callees: Share[];
  /** Costliest first. V8 shows the browser's APIs and regular expressions, but few of the language's own. */
  builtIns: Share[];
  /** The lines of the user's that were running, costliest first. */
  lines: Share[];
}

/** What holds for a node of the call tree, given the path to it. */
interface Context {
  /** The innermost frame of the user's. */
  user?: number;
  /** The library that the user's code, or else the browser, called. A framework gives way to a package. */
  library?: number;
  evaluating?: number;
  devOnly: boolean;
  underFramework: boolean;
  inRender: boolean;
}

interface Span {
  startMs: number;
  endMs: number;
}

/** A function covers some work when it is on the stack for this share of it. */
const COVER_SHARE = 0.5;
const MODULE_PATH = /\/.*\.[cm]?[jt]sx?\b/;

/** V8 reports a script's own statements as a nameless function at its first character. */
export function isScriptTop(frame: CodeLocation): boolean {
  const { line, column } = frame.generated ?? frame;
  return !frame.functionName && line === 1 && column === 1;
}

export const isTopLevel = (frame: CodeLocation): boolean =>
  isScriptTop(frame) || frame.functionName === TOP_LEVEL || MODULE_PATH.test(frame.functionName ?? '');

/** Tells both ends of a cost: the user's function that asks for the work, and the library code that does it. */
export class WorkReader {
  readonly #profile: ThreadProfile;
  readonly #attribution: Attribution;
  readonly #owners: Owner[];
  readonly #isTop: boolean[];
  readonly #contexts: Context[] = [];

  constructor(profile: ThreadProfile) {
    this.#profile = profile;
    this.#attribution = new Attribution(profile);
    const { frames, nodeFrame, nodeParent } = profile;
    this.#owners = frames.map(codeOwnerOf);
    this.#isTop = frames.map(isTopLevel);
    const devOnly = frames.map((frame, index) => isDevOnly(frame, this.#owners[index]));
    const renders = frames.map((frame, index) => callsComponents(frame, this.#owners[index]));
    nodeFrame.forEach((frame, node) => {
      const parent = nodeParent[node];
      const outer = this.#contexts[parent] ?? { devOnly: false, underFramework: false, inRender: false };
      const { kind } = this.#owners[frame];
      const context = { ...outer, devOnly: kind !== 'user' && (outer.devOnly || devOnly[frame]) };
      if (kind === 'user')
        Object.assign(context, {
          user: frame,
          library: undefined,
          evaluating: undefined,
          underFramework: false,
        });
      if (kind === 'package' || kind === 'framework') {
        const replaces = (held?: number): boolean =>
          held === undefined || (kind === 'package' && this.#owners[held].kind === 'framework');
        const isLoaded = !frames[frame].functionName && this.#owners[nodeFrame[parent]]?.kind === 'bundler';
        if ((isLoaded || this.#isTop[frame]) && replaces(outer.evaluating)) context.evaluating = frame;
        if (replaces(outer.library)) context.library = frame;
        context.inRender ||= renders[frame];
        context.underFramework ||= kind === 'framework' && outer.library === undefined;
      }
      this.#contexts[node] = context;
    });
  }

  during(spans: Span[]): Work {
    return this.#read(spans, () => true);
  }

  /** Only what the user's functions did while a framework was rendering them. */
  rendering(spans: Span[]): Work {
    return this.#read(spans, ({ inRender, user }) => inRender && user !== undefined);
  }

  #read(spans: Span[], counts: (context: Context) => boolean): Work {
    const { frames, nodeFrame, spots, sampleNode, sampleSpot, sampleStartMs, sampleMs } = this.#profile;
    const byNode = new Map<number, number>();
    const bySpot = new Map<number, number>();
    const totals = { scriptMs: 0, gcMs: 0, devOnlyMs: 0, frameworkMs: 0 };
    for (const { startMs, endMs } of spans) {
      for (let sample = sampleAt(this.#profile, startMs); sampleStartMs[sample] < endMs; sample++) {
        const node = sampleNode[sample];
        const ms =
          Math.min(sampleStartMs[sample] + sampleMs[sample], endMs) -
          Math.max(sampleStartMs[sample], startMs);
        if (!counts(this.#contexts[node])) continue;
        if (frames[nodeFrame[node]].functionName === '(garbage collector)') totals.gcMs += ms;
        if (!this.#attribution.isScript(node)) continue;
        const { user, evaluating, devOnly, underFramework } = this.#contexts[node];
        totals.scriptMs += ms;
        if (devOnly) {
          totals.devOnlyMs += ms;
          continue;
        }
        const isAskedFor = user !== undefined && !this.#isTop[user];
        if (underFramework && !isAskedFor && evaluating === undefined) totals.frameworkMs += ms;
        addTo(byNode, node, ms);
        const spot = sampleSpot[sample];
        if (spot !== NO_SPOT && nodeFrame[spots[spot].node] === user) addTo(bySpot, spot, ms);
      }
    }
    const by = (frameOf: (context: Context, node: number) => number | undefined): Map<number, number> => {
      const sums = new Map<number, number>();
      for (const [node, ms] of byNode) {
        const frame = frameOf(this.#contexts[node], node);
        if (frame !== undefined) addTo(sums, this.#attribution.sameAs(frame), ms);
      }
      return sums;
    };
    const shares = (sums: Map<number, number>): Share[] =>
      largestFirst(sums).map(([frame, ms]) => ({ location: frames[frame], ms }));
    const isNamedBuiltIn = (frame: number): boolean =>
      this.#owners[frame].kind === 'browser' && frames[frame].functionName !== undefined;
    return {
      ...totals,
      ...this.#covers(byNode, (totals.scriptMs - totals.devOnlyMs) * COVER_SHARE),
      evaluation: this.#byOwner(by(({ evaluating }) => evaluating)),
      functions: shares(by(({ user, evaluating }) => (evaluating === undefined ? user : undefined))),
      libraries: this.#byOwner(by(({ library }) => library)),
      builtIns: shares(by((_, node) => (isNamedBuiltIn(nodeFrame[node]) ? nodeFrame[node] : undefined))),
      lines: byLine(largestFirst(bySpot).map(([spot, ms]) => ({ location: spots[spot].location, ms }))),
    };
  }

  #byOwner(sums: Map<number, number>): Work['evaluation'] {
    const byName = new Map<string | undefined, Work['evaluation'][number]>();
    for (const [frame, ms] of largestFirst(sums)) {
      const owner = this.#owners[frame];
      const { generated, url } = this.#profile.frames[frame];
      const sum = byName.get(owner.name) ?? { owner, scriptUrl: generated?.url ?? url, ms: 0 };
      byName.set(owner.name, { ...sum, ms: sum.ms + ms });
    }
    return [...byName.values()].sort((a, b) => b.ms - a.ms);
  }

  /** Outermost first. */
  #pathTo(node: number): number[] {
    const { nodeFrame, nodeParent } = this.#profile;
    const path: number[] = [];
    for (let at = node; at !== ROOT; at = nodeParent[at]) path.push(this.#attribution.sameAs(nodeFrame[at]));
    return path.reverse();
  }

  #covers(byNode: Map<number, number>, leastMs: number): Pick<Work, 'callers' | 'calledBy' | 'callees'> {
    const { frames } = this.#profile;
    const isUser = (frame: number): boolean => this.#owners[frame].kind === 'user';
    const paths = largestFirst(byNode).map(([node, ms]) => ({ path: this.#pathTo(node), ms }));
    /** The frames that `pick` takes from most paths, in the order of the costliest path that has the rarest. */
    const covering = (pick: (path: number[]) => number[]) => {
      const picked = paths.map(({ path, ms }) => ({ path, ms, taken: new Set(pick(path)) }));
      const sums = new Map<number, number>();
      for (const { taken, ms } of picked) for (const frame of taken) addTo(sums, frame, ms);
      const covers = new Map(largestFirst(sums).filter(([, ms]) => ms > leastMs));
      const rarest = [...covers.keys()].at(-1) ?? ROOT;
      const { path = [], taken = [] } = picked.find((one) => one.taken.has(rarest)) ?? {};
      const chain = [...taken].filter((frame) => covers.has(frame));
      return {
        shares: chain.map((frame) => ({ location: frames[frame], ms: covers.get(frame) ?? 0 })),
        before: frames[path[path.indexOf(chain[0]) - 1]],
      };
    };
    const callers = covering((path) => path.filter(isUser));
    const callees = covering((path) =>
      path.slice(path.findLastIndex(isUser) + 1).filter((frame) => this.#owners[frame].kind !== 'browser'),
    );
    return {
      callers: callers.shares,
      calledBy: callers.before,
      callees: callees.shares.filter(
        ({ location }) => location.functionName && !isTopLevel(location) && !isPassThrough(location),
      ),
    };
  }
}

/** Each line at its costliest column. `spots` are costliest first. */
function byLine(spots: Share[]): Share[] {
  const lines = new Map<string, Share>();
  for (const { location, ms } of spots) {
    const key = `${location.url}:${location.line}`;
    const line = lines.get(key) ?? { location, ms: 0 };
    lines.set(key, { ...line, ms: line.ms + ms });
  }
  return [...lines.values()].sort((a, b) => b.ms - a.ms);
}
