import { PEN_SCRIPT_URL } from '../../base/identity.ts';
import { ROOT, type ThreadProfile } from '../../model/cpu/thread-profile.ts';
import type { FlameChart } from '../../report/charts.ts';

/** Past this many bars the shortest are left out. */
const MOST_BARS = 100_000;

interface Bar {
  node: number;
  depth: number;
  startMs: number;
  endMs: number;
}

export function flameChart(profile: ThreadProfile, totalMs: number): FlameChart {
  const bars = longest(toBars(profile));
  return {
    type: 'flame',
    title: profile.url ? `${profile.name}: ${profile.url}` : profile.name,
    totalMs,
    frames: profile.frames,
    frame: bars.map((bar) => profile.nodeFrame[bar.node]),
    depth: bars.map((bar) => bar.depth),
    startMs: bars.map((bar) => Number(bar.startMs.toFixed(3))),
    durationMs: bars.map((bar) => Number((bar.endMs - bar.startMs).toFixed(3))),
  };
}

function toBars({
  frames,
  nodeFrame,
  nodeParent,
  sampleNode,
  sampleStartMs,
  sampleMs,
}: ThreadProfile): Bar[] {
  const depthOf: number[] = [];
  const hidden: boolean[] = [];
  nodeParent.forEach((parent, node) => {
    const { functionName, url } = frames[nodeFrame[node]];
    depthOf[node] = parent === ROOT ? 0 : depthOf[parent] + 1;
    hidden[node] =
      hidden[parent] || url === PEN_SCRIPT_URL || ['(idle)', '(program)'].includes(functionName ?? '');
  });
  const bars: Bar[] = [];
  const open: Bar[] = [];
  let lastEndMs = 0;
  const closeFrom = (depth: number): void => {
    for (const bar of open.splice(depth)) bar.endMs = lastEndMs;
  };
  sampleNode.forEach((leaf, index) => {
    const startMs = sampleStartMs[index];
    if (hidden[leaf] || startMs - lastEndMs > 0.001) closeFrom(0);
    if (hidden[leaf]) return;
    const entered: Bar[] = [];
    let node = leaf;
    for (; node !== ROOT && open[depthOf[node]]?.node !== node; node = nodeParent[node])
      entered.push({ node, depth: depthOf[node], startMs, endMs: startMs });
    closeFrom(node === ROOT ? 0 : depthOf[node] + 1);
    for (const bar of entered.reverse()) {
      open.push(bar);
      bars.push(bar);
    }
    lastEndMs = startMs + sampleMs[index];
  });
  closeFrom(0);
  return bars;
}

/** A caller lasts at least as long as what it calls, so no bar that stays loses the one beneath it. */
function longest(bars: Bar[]): Bar[] {
  if (bars.length <= MOST_BARS) return bars;
  const lengths = Float64Array.from(bars, (bar) => bar.endMs - bar.startMs).sort();
  const shortestMs = lengths[lengths.length - MOST_BARS - 1];
  return bars.filter((bar) => bar.endMs - bar.startMs > shortestMs);
}
