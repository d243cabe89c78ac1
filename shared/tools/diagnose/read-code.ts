import type { Recording } from '../../analysis/diagnose/recording.ts';
import { sumOf } from '../../base/collections.ts';
import type { ToolContext } from '../context.ts';
import { readCalls } from '../sources/read-calls.ts';
import { weighScripts } from '../sources/weigh-scripts.ts';

/** Less script than this holds no package that would be a finding. */
const LEAST_WEIGHED_BYTES = 200_000;

/** What the page's sources add to a recording. A page that cannot be asked adds nothing. */
export async function readCode(
  context: ToolContext,
  { profile, requests }: Recording,
): Promise<Pick<Recording, 'calls' | 'weights'>> {
  const scriptBytes = sumOf(requests, ({ resourceType, contentBytes = 0 }) =>
    resourceType === 'script' ? contentBytes : 0,
  );
  const [calls, weights] = await Promise.allSettled([
    profile && readCalls(context, profile),
    scriptBytes >= LEAST_WEIGHED_BYTES ? weighScripts(context, { justScanned: true }) : undefined,
  ]);
  context.signal.throwIfAborted();
  return {
    calls: calls.status === 'fulfilled' ? calls.value : undefined,
    weights: weights.status === 'fulfilled' ? weights.value : undefined,
  };
}
