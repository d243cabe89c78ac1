/** Bars over time, in lanes. Bars are numbered; within a lane they are ordered by start and do not overlap. */
export interface Lanes {
  startMs: number[];
  durationMs: number[];
  /** The bars of each lane, top lane first. */
  lanes: number[][];
}

/** A bar, by its lane and its place in that lane. */
export interface Spot {
  lane: number;
  index: number;
}

export function lanesByDepth(depth: number[]): number[][] {
  const lanes: number[][] = [];
  for (let bar = 0; bar < depth.length; bar++) {
    while (lanes.length <= depth[bar]) lanes.push([]);
    lanes[depth[bar]].push(bar);
  }
  return lanes;
}

/** Puts each bar in the first lane that is free when it starts. */
export function packLanes(bars: number[], startMs: number[], durationMs: number[]): number[][] {
  const lanes: number[][] = [];
  const freeAtMs: number[] = [];
  for (const bar of bars.toSorted((a, b) => startMs[a] - startMs[b])) {
    let lane = freeAtMs.findIndex((atMs) => atMs <= startMs[bar]);
    if (lane < 0) lane = lanes.push([]) - 1;
    lanes[lane].push(bar);
    freeAtMs[lane] = startMs[bar] + durationMs[bar];
  }
  return lanes;
}

/** The place of the lane's first bar that ends at or after `atMs`; the lane's length if there is none. */
export function firstEndingAfter(model: Lanes, lane: number, atMs: number, from = 0): number {
  const bars = model.lanes[lane];
  let low = from;
  let high = bars.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (model.startMs[bars[middle]] + model.durationMs[bars[middle]] < atMs) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The bar at that time, or else one within `slackMs`, so that a hairline can be pointed at. */
export function spotAt(model: Lanes, lane: number, atMs: number, slackMs: number): Spot | undefined {
  if (!model.lanes[lane]) return undefined;
  for (const slack of [0, slackMs]) {
    const index = firstEndingAfter(model, lane, atMs - slack);
    const bar = model.lanes[lane][index];
    if (bar !== undefined && model.startMs[bar] <= atMs + slack) return { lane, index };
  }
  return undefined;
}

/** Where an arrow key leads: along the lane, or to the nearest bar in the next lane that has any. */
export function neighbour(model: Lanes, from: Spot, across: number, down: number): Spot {
  if (across) {
    const index = Math.max(0, Math.min(model.lanes[from.lane].length - 1, from.index + across));
    return { lane: from.lane, index };
  }
  const bar = model.lanes[from.lane][from.index];
  // Just inside the bar: a neighbour that ends where it starts is neither its caller nor its callee.
  const atMs = model.startMs[bar] + model.durationMs[bar] / 1000;
  for (let lane = from.lane + down; model.lanes[lane]; lane += down) {
    const { length } = model.lanes[lane];
    if (length > 0) return { lane, index: Math.min(length - 1, firstEndingAfter(model, lane, atMs)) };
  }
  return from;
}
