import { bytes, clip, count, plural } from '../../../base/units.ts';
import type { Capture } from '../../../model/captures/capture.ts';
import { type CodeLocation, formatLocation } from '../../../report/location.ts';
import type { Column, Finding, ListItem, NextStep, TableSection } from '../../../report/report.ts';
import { formatPath, type RetainerPath, type StepKind } from '../paths/path.ts';
import type { ClassShare } from '../views/class-share.ts';
import type { DetachedGroup } from '../views/detached.ts';
import type { Growth } from '../views/growth.ts';
import type { Holder } from '../views/largest-holders.ts';

export const CLASS_COLUMN: Column = { key: 'className', label: 'Class', maxChars: 60 };
export const DEFINED_COLUMN: Column = { key: 'location', label: 'Defined at', unit: 'location' };
export const PATH_COLUMN: Column = { key: 'path', label: 'Held by', maxChars: 400 };
export const ID_COLUMN: Column = { key: 'nodeId', label: 'nodeId' };

export function pageUrlOf({ meta }: Capture): string | undefined {
  return typeof meta.pageUrl === 'string' ? meta.pageUrl : undefined;
}

export function inspectStep(text: string, capture: Capture, args: Record<string, unknown>): NextStep {
  return { text, tool: 'pen_heap_inspect', args: { snapshot: capture.id, ...args } };
}

/** `standsFor` is how many objects share the path. */
export function pathText(path: RetainerPath, capture: Capture, standsFor = 1): string {
  return formatPath(path, { pageUrl: pageUrlOf(capture), anyKey: standsFor > 1 });
}

/** `addOrder (src/cart.ts:12) ← onClick (src/main.ts:3)`. A run of frames in packages is given by its first. */
export function stackText(stack: { location: CodeLocation }[], capture: Capture, frames: number): string {
  return stack
    .map(({ location }) => location)
    .filter((location, at, all) => !(location.ignored && all[at - 1]?.ignored))
    .slice(0, frames)
    .map((location) => {
      const name = location.functionName ?? '(anonymous)';
      return location.url ? `${name} (${formatLocation(location, pageUrlOf(capture))})` : name;
    })
    .join(' ← ');
}

export function sharesText(shares: ClassShare[]): string {
  return shares.map((share) => `${count(share.count)} × ${clip(share.name, 60)}`).join(', ');
}

export function holderItem({ path, retainedBytes, contents }: Holder, capture: Capture): ListItem {
  const levels = contents.map((level) => `${sharesText([level])} (${bytes(level.bytes)})`);
  return {
    text: `${bytes(retainedBytes)}: ${pathText(path, capture)} (nodeId ${path.target.nodeId})`,
    details: levels.length > 0 ? [`holds ${levels.join(' → ')}`] : undefined,
  };
}

/** New objects in a collection, or registered with the browser, stay until the page takes them out. */
const KEEPING_STEPS: StepKind[] = ['entry', 'listener', 'timer', 'observer'];
const MIN_WARNING_BYTES = 10_000;

export function growthFinding(
  { path, count: added, bytes: costBytes, contents }: Growth,
  capture: Capture,
): Finding {
  const name = clip(path.target.name, 60);
  const closure = path.steps.findLast(({ kind, location }) => kind === 'closure' && location?.url);
  const hasMore = contents.length > 1 || contents[0]?.count > added;
  const isKept = path.steps.some(({ kind, keyed }) => keyed || KEEPING_STEPS.includes(kind));
  const pilesUp = isKept && path.heldBy !== 'engine' && costBytes >= MIN_WARNING_BYTES;
  return {
    fix: pilesUp
      ? 'If these should have gone by now, this is a leak: pen_find_leak gives the line that keeps them.'
      : undefined,
    rule: added > 0 ? 'new-objects' : 'grown-storage',
    severity: pilesUp ? 'warning' : 'info',
    title: added > 0 ? `${count(added)} new ${name}` : `The storage of one ${name} grew`,
    costBytes,
    location: path.target.location?.url ? path.target.location : closure?.location,
    evidence: [
      `Held by ${pathText(path, capture, added)} (nodeId ${path.target.nodeId})`,
      ...(hasMore ? [`In all: ${sharesText(contents)}`] : []),
    ],
  };
}

export function sharesTable(
  title: string,
  shares: ClassShare[],
  sizeLabel: string,
  limit: number,
): TableSection {
  return {
    type: 'table',
    title,
    columns: [
      CLASS_COLUMN,
      { key: 'count', label: 'Count', unit: 'count' },
      { key: 'bytes', label: sizeLabel, unit: 'bytes' },
      ...(shares.some(({ location }) => location?.url) ? [DEFINED_COLUMN] : []),
    ],
    rows: shares.map(({ name, location, ...sizes }) => ({
      className: name,
      location: known(location),
      ...sizes,
    })),
    limit,
  };
}

export function detachedTable(groups: DetachedGroup[], capture: Capture, limit: number): TableSection {
  return {
    type: 'table',
    title: 'Detached DOM by holder',
    columns: [
      { key: 'trees', label: 'Trees', unit: 'count' },
      { key: 'nodes', label: 'Nodes', unit: 'count' },
      { key: 'retainedBytes', label: 'Retained', unit: 'bytes' },
      PATH_COLUMN,
      ID_COLUMN,
    ],
    rows: groups.map(({ path, ...sizes }) => ({
      ...sizes,
      path: pathText(path, capture, sizes.trees),
      nodeId: path.target.nodeId,
    })),
    limit,
  };
}

export function detachedText(nodes: number, retainedBytes: number): string {
  return `${plural(nodes, 'detached DOM node')}, retaining ${bytes(retainedBytes)}`;
}

/** Code that was evaluated has a line but no file. */
export function known(location: CodeLocation | undefined): CodeLocation | undefined {
  return location?.url ? location : undefined;
}
