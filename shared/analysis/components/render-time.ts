import { groupBy, sumOf } from '../../base/collections.ts';
import type { Component, Renders } from '../../model/components/render-log.ts';
import { Attribution, addTo, largestFirst } from '../../model/cpu/attribution.ts';
import { ROOT, sampleAt, type ThreadProfile } from '../../model/cpu/thread-profile.ts';
import { codeOwnerOf, isBuiltIn, isOwnCode } from '../../model/owners/code-owner.ts';
import { type CodeLocation, isMinified } from '../../report/location.ts';
import { isRender, type RenderNode, type RenderPass } from './render-tree.ts';

const NONE = -1;

function placeOf(location: CodeLocation): string {
  const { url, line, column } = location.generated ?? location;
  return `${line}:${column}:${url}`;
}

/** Production builds keep no durations, so time comes from the samples that were taken during each commit. */
export class RenderTimer {
  readonly #profile: ThreadProfile;
  readonly #attribution: Attribution;
  readonly #renders: Renders;
  /** For each node of the profile: the innermost component function or effect on its stack, as an index of `code`. */
  readonly #code: Int32Array;
  /** The outermost frame of its stack. */
  readonly #entry: Int32Array;
  readonly #inFramework: boolean[] = [];
  /** Whether code that is known to be the user's is on its stack, with no framework frame after it. */
  readonly #underOwn: boolean[] = [];

  constructor(renders: Renders, profile: ThreadProfile) {
    this.#profile = profile;
    this.#renders = renders;
    this.#attribution = new Attribution(profile);
    const effects = renders.commits.flatMap(({ groups }) =>
      groups.flatMap(({ reasons }) =>
        reasons.flatMap(({ kind, code }) => (kind === 'effect' ? (code ?? []) : [])),
      ),
    );
    const timed = [...new Set([...renders.components.flatMap(({ code }) => code), ...effects])];
    const byPlace = new Map(
      timed.flatMap((index) => (renders.code.at(index) ? [[placeOf(renders.code[index]), index]] : [])),
    );
    const { frames, nodeFrame, nodeParent } = profile;
    const codeOfFrame = frames.map((frame) => (isBuiltIn(frame) ? undefined : byPlace.get(placeOf(frame))));
    const isFramework = frames.map((frame) => codeOwnerOf(frame).kind === 'framework');
    const isOwn = frames.map(
      (frame) => isOwnCode(frame) && (frame.generated !== undefined || !isMinified(frame)),
    );
    this.#code = new Int32Array(nodeFrame.length);
    this.#entry = new Int32Array(nodeFrame.length);
    nodeFrame.forEach((frame, node) => {
      const parent = nodeParent[node];
      this.#code[node] = codeOfFrame[frame] ?? (parent === ROOT ? NONE : this.#code[parent]);
      this.#underOwn[node] = !isFramework[frame] && (isOwn[frame] || Boolean(this.#underOwn[parent]));
      this.#entry[node] = parent === ROOT ? frame : this.#entry[parent];
      this.#inFramework[node] = isBuiltIn(frames[frame])
        ? Boolean(this.#inFramework[parent])
        : isFramework[frame];
    });
  }

  /** Fills in the times of passes that are in order. */
  time(passes: RenderPass[]): void {
    for (const [index, pass] of passes.entries()) {
      if (pass.startMs === pass.endMs)
        pass.startMs = this.#firstRenderMs(passes[index - 1]?.endMs ?? 0, pass.endMs);
      this.#timePass(pass);
      this.#timeEffects(pass, passes[index + 1]?.endMs ?? Number.POSITIVE_INFINITY);
      for (const node of pass.nodes.toReversed()) {
        node.totalMs = node.selfMs + node.effectMs + sumOf(node.children, ({ totalMs }) => totalMs);
        if (!node.parent) pass.totalMs += node.totalMs;
      }
    }
  }

  /** The time in the user's handlers, effects and other code that is no part of a render. */
  ownMsOutside(spans: { startMs: number; endMs: number }[]): number {
    const samples = spans.flatMap(({ startMs, endMs }) => [...this.#attribution.msByNode(startMs, endMs)]);
    const isOutside = (node: number): boolean =>
      this.#underOwn[node] && this.#code[node] === NONE && this.#attribution.isScript(node);
    return sumOf(samples, ([node, ms]) => (isOutside(node) ? ms : 0));
  }

  /** The calls, outermost first, in which a component spent most of its own work in some passes. */
  hotPath({ code }: Component, passes: RenderPass[]): CodeLocation[] {
    const { frames, nodeFrame, nodeParent } = this.#profile;
    const inComponent = (node: number): boolean => node !== ROOT && code.includes(this.#code[node]);
    let paths = passes
      .flatMap(({ startMs, endMs }) => [...this.#attribution.msByNode(startMs, endMs)])
      .filter(([node]) => inComponent(node) && !this.#inFramework[node])
      .map(([leaf, ms]) => {
        const path: number[] = [];
        for (let node = leaf; inComponent(nodeParent[node]); node = nodeParent[node])
          path.unshift(nodeFrame[node]);
        return { path, ms };
      });
    const leastMs = sumOf(paths, ({ ms }) => ms) / 2;
    const hot: CodeLocation[] = [];
    for (let depth = 0; ; depth++) {
      const msByFrame = new Map<number, number>();
      for (const { path, ms } of paths) if (depth < path.length) addTo(msByFrame, path[depth], ms);
      const [frame, ms] = largestFirst(msByFrame).at(0) ?? [];
      if (frame === undefined || ms === undefined || ms < leastMs) return hot;
      hot.push(frames[frame]);
      paths = paths.filter(({ path }) => path[depth] === frame);
    }
  }

  #firstRenderMs(fromMs: number, toMs: number): number {
    const { sampleNode, sampleStartMs } = this.#profile;
    for (let index = sampleAt(this.#profile, fromMs); sampleStartMs[index] < toMs; index++)
      if (this.#code[sampleNode[index]] !== NONE) return Math.max(fromMs, sampleStartMs[index]);
    return toMs;
  }

  #timePass({ startMs, endMs, nodes }: RenderPass): void {
    const samples = [...this.#attribution.msByNode(startMs, endMs)];
    const { frames, nodeFrame } = this.#profile;
    // A render that yields lets other tasks run. Those start from functions under which no component ran.
    const entries = new Set(
      samples.flatMap(([node]) => (this.#code[node] === NONE ? [] : this.#entry[node])),
    );
    const byCode = groupBy(
      nodes.filter(isRender).flatMap((node) => node.component.code.map((code) => ({ node, code }))),
      ({ code }) => String(code),
    );
    let sharedMs = 0;
    for (const [sampled, ms] of samples) {
      const isCollecting = frames[nodeFrame[sampled]].functionName === '(garbage collector)';
      const isRendering =
        this.#attribution.isScript(sampled) && (entries.size === 0 || entries.has(this.#entry[sampled]));
      if (!isRendering && !isCollecting) continue;
      const takers = byCode.get(String(this.#code[sampled])) ?? [];
      if (takers.length === 0) sharedMs += ms;
      const instances = sumOf(takers, ({ node }) => node.count);
      for (const { node } of takers) {
        node.selfMs += (ms * node.count) / instances;
        if (!this.#inFramework[sampled]) node.workMs += (ms * node.count) / instances;
      }
    }
    // The framework's own work goes with the number of components and elements.
    const sizeOf = ({ kind, count, elements }: RenderNode): number =>
      (kind === 'passed' ? 0 : count) + elements;
    const size = sumOf(nodes, sizeOf);
    for (const node of nodes) node.selfMs += size > 0 ? (sharedMs * sizeOf(node)) / size : 0;
  }

  #timeEffects({ nodes, endMs }: RenderPass, untilMs: number): void {
    const effectsOf = ({ reasons }: RenderNode): number[] =>
      reasons.flatMap(({ kind, code }) => (kind === 'effect' ? (code ?? []) : []));
    const repeating = nodes.filter((node) => effectsOf(node).some((code) => code in this.#renders.code));
    if (repeating.length === 0) return;
    for (const [sampled, ms] of this.#attribution.msByNode(endMs, untilMs)) {
      const taker = repeating.find((node) => effectsOf(node).includes(this.#code[sampled]));
      if (taker && this.#attribution.isScript(sampled)) taker.effectMs += ms;
    }
  }
}
