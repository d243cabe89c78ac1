import type { CodeLocation } from '../../report/location.ts';
import type { ToolContext } from '../context.ts';
import { mapLocations } from './map-locations.ts';

/** Maps the stacks in place, each distinct frame once. */
export async function mapStacks(context: ToolContext, stacks: CodeLocation[][]): Promise<string[]> {
  const keyOf = ({ url, line, column }: CodeLocation): string => `${line}:${column}:${url}`;
  const distinct = new Map(
    stacks
      .flat()
      .filter(({ url }) => url)
      .map((frame) => [keyOf(frame), frame]),
  );
  const { locations, notes } = await mapLocations(context, [...distinct.values()], 'call-site', 'brief');
  const mapped = new Map([...distinct.keys()].map((key, index) => [key, locations[index]]));
  for (const stack of stacks)
    stack.splice(0, stack.length, ...stack.map((frame) => mapped.get(keyOf(frame)) ?? frame));
  return notes;
}
