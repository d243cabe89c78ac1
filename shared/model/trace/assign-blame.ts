import { type CodeLocation, isMinified } from '../../report/location.ts';
import { Attribution, type Costs, type FunctionCost } from '../cpu/attribution.ts';
import { isOwnCode } from '../owners/code-owner.ts';
import type { InteractionFacts } from './engine/interactions.ts';
import type { TraceFacts } from './facts.ts';
import type { ReflowSite } from './main-thread.ts';
import type { ForcedReflow, Interaction, TraceSummary } from './summary.ts';

const FUNCTIONS_PER_SPAN = 8;
/** Less than this is a sample or two, which may have landed anywhere. */
const LEAST_SELF_MS = 1;

const costliest = ({ functions }: Costs): FunctionCost[] =>
  functions.filter(({ selfMs }) => selfMs >= LEAST_SELF_MS).slice(0, FUNCTIONS_PER_SPAN);

/** The frames to blame, innermost first: the author's own if there are any. */
function blamed(stack: CodeLocation[]): CodeLocation[] {
  const own = stack.filter(isOwnCode);
  return own.length > 0 ? own : stack.filter(({ url }) => url);
}

/** Names the functions behind each task, interaction, reflow and request. The facts are mapped first. */
export function assignBlame(facts: TraceFacts): TraceSummary {
  const { threads, reflowSites, ...rest } = facts;
  const attributions = new Map(
    threads.toReversed().map(({ pid, profile }) => [pid, new Attribution(profile)]),
  );
  const main = attributions.get(undefined) ?? new Attribution(threads[0].profile);
  return {
    ...rest,
    sampled: main.profile.sampled,
    functions: main.between().functions,
    tasks: facts.tasks.map(({ reflowSite, ...task }) => ({
      ...task,
      forcedReflowAt: reflowSite && reflowLine(reflowSite).location,
      functions: costliest(main.between(task.startMs, task.startMs + task.durationMs)),
    })),
    interactions: facts.interactions.map(({ framePid, ...found }) =>
      explain(found, attributions.get(framePid)),
    ),
    requests: facts.requests.map((request) => ({ ...request, initiator: blamed(request.stack)[0] })),
    forcedReflows: mergeReflows(reflowSites),
  };
}

function explain(interaction: InteractionFacts, thread?: Attribution): Interaction {
  if (!thread) return { ...interaction, functions: [] };
  const { startMs, durationMs, phases } = interaction;
  const handledFromMs = startMs + phases.inputDelayMs;
  const [heaviest] = thread.between(handledFromMs, handledFromMs + phases.processingMs).paths;
  const frames = heaviest && heaviest.selfMs >= LEAST_SELF_MS ? heaviest.frames.filter(isOwnCode) : [];
  return {
    ...interaction,
    // A nameless wrapper such as `() => save()` says less than what it calls.
    handler: frames.find(({ functionName }) => functionName) ?? frames[0],
    functions: costliest(thread.between(startMs, startMs + durationMs)),
  };
}

const CALLBACK_LINES = 20;

function isWrittenIn(callback: CodeLocation, call: CodeLocation): boolean {
  const linesBelow = (callback.line ?? 0) - (call.line ?? 0);
  return (
    callback.url === call.url && !isMinified(callback) && linesBelow >= 0 && linesBelow <= CALLBACK_LINES
  );
}

function reflowLine({ stack }: ReflowSite): Pick<ForcedReflow, 'location' | 'callers'> {
  const [first, ...callers] = blamed(stack);
  // A callback of `forEach` goes by the name of the function around it.
  const around = first && callers[0] && isWrittenIn(first, callers[0]) ? callers[0] : undefined;
  const location = first && { ...first, functionName: first.functionName ?? around?.functionName };
  return { location, callers };
}

function mergeReflows(sites: ReflowSite[]): ForcedReflow[] {
  const byLine = new Map<string, ForcedReflow>();
  for (const site of sites.toSorted((a, b) => b.totalMs - a.totalMs)) {
    const line = reflowLine(site);
    const { url, line: lineNumber, column, generated } = line.location ?? {};
    // In code that was not mapped, one line may be a whole bundle.
    const key = `${url} ${lineNumber} ${generated ? '' : column}`;
    const reflow = byLine.get(key) ?? { ...line, count: 0, totalMs: 0, firstAtMs: site.firstAtMs };
    reflow.count += Math.max(site.passes.style, site.passes.layout);
    reflow.totalMs += site.totalMs;
    reflow.firstAtMs = Math.min(reflow.firstAtMs, site.firstAtMs);
    byLine.set(key, reflow);
  }
  return [...byLine.values()].sort((a, b) => b.totalMs - a.totalMs);
}
