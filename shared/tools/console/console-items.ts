import { count, plural } from '../../base/units.ts';
import type { ConsoleGroup } from '../../model/console/groups.ts';
import type { MappedLocations } from '../../model/source-maps/mapped-locations.ts';
import { type CodeLocation, formatLocation } from '../../report/location.ts';
import type { ListItem } from '../../report/report.ts';
import type { ToolContext } from '../context.ts';
import { mapLocations } from '../sources/map-locations.ts';

const SHOWN_FRAMES = 4;

const keyOf = ({ url, line, column }: CodeLocation): string => `${line}:${column}:${url}`;

/** Blame falls on the first frame of the page's own code; library frames around it are only counted. */
export function toItem(group: ConsoleGroup, stack: CodeLocation[], pageUrl: string): ListItem {
  const repeats = group.count > 1 ? ` ×${count(group.count)}` : '';
  const text = `${group.level}${repeats}${group.context ? ` (${group.context})` : ''}: ${group.text}`;
  if (stack.length === 0) return { text };
  const own = stack.filter((frame) => !frame.ignored);
  const [location, ...callers] = own.length > 0 ? own : stack;
  const describe = (frame: CodeLocation): string =>
    `${frame.functionName ?? '(anonymous)'} ${formatLocation(frame, pageUrl)}`;
  const details = callers.slice(0, SHOWN_FRAMES - 1).map((frame) => `from ${describe(frame)}`);
  if (location !== stack[0]) details.unshift(`raised in ${describe(stack[0])}`);
  const unshown = stack.length - 1 - details.length;
  if (location.functionName) details.splice(location === stack[0] ? 0 : 1, 0, `in ${location.functionName}`);
  return { text, location, details: unshown > 0 ? [...details, plural(unshown, 'more frame')] : details };
}

/** Maps the groups' stacks to original sources, each distinct frame once. `items` then gives one for each group. */
export async function mapStacks(
  context: ToolContext,
  groups: ConsoleGroup[],
): Promise<MappedLocations & { items(pageUrl: string): ListItem[] }> {
  const indexes = new Map<string, number>();
  const frames: CodeLocation[] = [];
  const indexOf = (frame: CodeLocation): number => {
    const key = keyOf(frame);
    if (!indexes.has(key)) indexes.set(key, frames.push(frame) - 1);
    return indexes.get(key) ?? 0;
  };
  const stacks = groups.map((group) => group.stack.filter((frame) => frame.url).map(indexOf));
  const { locations, notes } = await mapLocations(context, frames, 'call-site');
  const stackOf = (at: number): CodeLocation[] => stacks[at].map((index) => locations[index]);
  return {
    locations,
    notes,
    items: (pageUrl) => groups.map((group, at) => toItem(group, stackOf(at), pageUrl)),
  };
}
