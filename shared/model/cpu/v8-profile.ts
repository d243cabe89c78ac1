import { PenError } from '../../base/pen-error.ts';
import { fromCallFrame } from '../../report/location.ts';
import { type ProfileBuilder, ROOT } from './thread-profile.ts';

type CallFrame = Parameters<typeof fromCallFrame>[0];

export interface V8Node {
  id: number;
  callFrame: CallFrame;
  parent?: number;
  children?: number[];
  hitCount?: number;
}

/** V8's own form of a profile. Times are microseconds on the trace's clock. */
export interface V8Profile {
  nodes: V8Node[];
  samples: number[];
  timesUs: number[];
  /** Of each sample, from 1; 0 where unknown. */
  lines?: number[];
  columns?: number[];
}

interface LegacyNode extends CallFrame {
  id: number;
  callFrame?: CallFrame;
  hitCount?: number;
  children?: LegacyNode[];
}

/** A .cpuprofile: `nodes` and `timeDeltas` since Chrome 54, `head` and `timestamps` before. */
export interface ProfileFile {
  nodes?: V8Node[];
  head?: LegacyNode;
  samples?: number[];
  timeDeltas?: number[];
  timestamps?: number[];
  startTime?: number;
  endTime?: number;
}

export const PROFILE_KEYS = ['nodes', 'head', 'samples', 'timeDeltas', 'timestamps', 'startTime', 'endTime'];

export function damagedProfile(why: string): PenError {
  return new PenError('The CPU profile is damaged.', why, 'Record or export it again.');
}

export function fromProfileFile(file: ProfileFile): V8Profile {
  const nodes = file.head ? flatten(file.head) : file.nodes;
  if (!Array.isArray(nodes) || !nodes.every((node) => node?.callFrame))
    throw damagedProfile('Its nodes are missing, or lack their call frames.');
  // The old layout gives its start and end in seconds.
  const scale = file.head ? 1e6 : 1;
  const startUs = Number(file.startTime ?? 0) * scale;
  const samples =
    Array.isArray(file.samples) && file.samples.length > 0 ? file.samples : samplesFromHits(nodes);
  const recorded = file.timestamps ?? file.timeDeltas;
  let timesUs: number[];
  if (Array.isArray(recorded) && samples === file.samples) {
    if (recorded.length < samples.length)
      throw damagedProfile(`It has ${samples.length} samples, but times for ${recorded.length}.`);
    if (recorded.some((us) => us === null)) throw damagedProfile('One of its sample times is null.');
    timesUs = file.timestamps ? recorded.map(Number) : accumulate(startUs, recorded);
  } else {
    const intervalUs = (Number(file.endTime) * scale - startUs) / samples.length;
    timesUs = samples.map((_, index) => startUs + index * intervalUs);
  }
  if (!timesUs.every(Number.isFinite))
    throw damagedProfile('Its sample times are missing or are not numbers.');
  return { nodes, samples, timesUs };
}

export function accumulate(startUs: number, deltasUs: number[]): number[] {
  let nowUs = startUs;
  return deltasUs.map((deltaUs) => {
    nowUs += Number(deltaUs);
    return nowUs;
  });
}

function samplesFromHits(nodes: V8Node[]): number[] {
  const hits = nodes.reduce((sum, node) => sum + (node.hitCount ?? 0), 0);
  if (!(hits <= 50_000_000)) throw damagedProfile('Its hit counts are beyond what any recording holds.');
  return nodes.flatMap((node) => Array.from({ length: node.hitCount ?? 0 }, () => node.id));
}

function flatten(head: LegacyNode): V8Node[] {
  const queue: [node: LegacyNode, parent?: number][] = [[head]];
  const nodes: V8Node[] = [];
  for (const [node, parent] of queue) {
    const { id = queue.length + nodes.length, hitCount, lineNumber = 0, columnNumber = 0 } = node;
    // Lines and columns count from 1 in this layout.
    const callFrame = node.callFrame ?? {
      ...node,
      lineNumber: lineNumber - 1,
      columnNumber: columnNumber - 1,
    };
    nodes.push({ id, callFrame, parent, hitCount });
    for (const child of node.children ?? []) queue.push([child, id]);
  }
  return nodes;
}

/** The part of a profile to take, and the moment that counts as zero. */
export interface ProfileSpan {
  zeroUs: number;
  fromUs: number;
  toUs: number;
}

/** A sample lasts until the next one. */
export function addSamples(builder: ProfileBuilder, profile: V8Profile, span: ProfileSpan): void {
  const { samples, timesUs } = profile;
  const nodeOf = nodeFinder(builder, profile.nodes);
  // V8 merges two queues of samples, so a few arrive out of order.
  const order = samples.map((_, index) => index).sort((a, b) => timesUs[a] - timesUs[b]);
  order.forEach((index, place) => {
    const atUs = timesUs[index];
    const isLast = place === order.length - 1;
    const nextUs = isLast ? atUs + (atUs - timesUs[order[0]]) / (place || 1) : timesUs[order[place + 1]];
    if (nextUs < span.fromUs || atUs > span.toUs) return;
    const fromUs = Math.max(atUs, span.fromUs);
    const durationUs = Math.min(nextUs, span.toUs) - fromUs;
    const node = nodeOf(samples[index]);
    const spot = builder.spot(node, profile.lines?.[index], profile.columns?.[index]);
    builder.sample(node, (fromUs - span.zeroUs) / 1000, durationUs / 1000, spot);
  });
}

/** Adds nodes on demand, so that the builder holds only what was sampled within the span. */
function nodeFinder(builder: ProfileBuilder, nodes: V8Node[]): (id: number) => number {
  const byId = new Map(nodes.map((node) => [node.id, node]));
  const parentById = new Map<number, number>();
  for (const node of nodes) {
    if (node.parent !== undefined) parentById.set(node.id, node.parent);
    for (const child of node.children ?? []) parentById.set(child, node.id);
  }
  const added = new Map<number, number>();
  return (id) => {
    const known = added.get(id);
    if (known !== undefined) return known;
    const path: V8Node[] = [];
    let next: number | undefined = id;
    for (; next !== undefined && !added.has(next); next = parentById.get(next)) {
      const node = byId.get(next);
      if (!node || node.callFrame.functionName === '(root)') break;
      if (path.push(node) > nodes.length) throw damagedProfile('Its call tree has a cycle.');
    }
    let parent = (next === undefined ? undefined : added.get(next)) ?? ROOT;
    for (const node of path.reverse()) {
      parent = builder.node(parent, fromCallFrame(node.callFrame));
      added.set(node.id, parent);
    }
    return parent === ROOT ? builder.node(ROOT, { url: '', functionName: '(program)' }) : parent;
  };
}
