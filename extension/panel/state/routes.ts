import type { CaptureKind } from '../../../shared/model/captures/capture.ts';

export type ToolViewId =
  'overview' | 'steps' | 'network' | 'cpu' | 'components' | 'trace' | 'memory' | 'experiment';
export type ViewId = ToolViewId | 'files' | 'agents';

export const VIEW_OF_CAPTURE: Record<CaptureKind, ToolViewId> = {
  trace: 'trace',
  cpuprofile: 'cpu',
  heapsnapshot: 'memory',
  heapprofile: 'memory',
  census: 'memory',
  har: 'network',
};

const VIEW_OF_TOOL: [RegExp, ToolViewId][] = [
  [/network/, 'network'],
  [/cpu/, 'cpu'],
  [/renders/, 'components'],
  [/trace/, 'trace'],
  [/heap|leak|garbage/, 'memory'],
  [/experiment/, 'experiment'],
];

/** A tool without a view of its own answers where it was asked. */
export function viewFor(tool: string, current: ViewId): ToolViewId {
  const own = VIEW_OF_TOOL.find(([pattern]) => pattern.test(tool))?.[1];
  return own ?? (current === 'files' || current === 'agents' ? 'overview' : current);
}
