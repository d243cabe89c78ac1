import type { Protocol } from 'devtools-protocol';
import { messageOf } from '../../../base/pen-error.ts';
import { abortable, within } from '../../../base/waiting.ts';
import { SCRIPTS_PROHIBITED, scriptsForbidden } from '../../../model/page/no-scripts.ts';
import { Lines } from '../../../model/source-maps/lines.ts';
import type { ScriptInfo } from '../../../model/source-maps/scripts.ts';
import type { CdpSession } from '../../../protocol/cdp.ts';
import type { CodeLocation } from '../../../report/location.ts';
import type { ToolContext } from '../../context.ts';
import { locationAt } from '../../sources/locate-offset.ts';
import { mapLocations } from '../../sources/map-locations.ts';
import { type WeighedPage, weighScripts } from '../../sources/weigh-scripts.ts';
import { type Exercise, exercisePage } from './exercise.ts';

export interface JsCoverage extends WeighedPage {
  /** Whether recording began before the page loaded. If not, code that ran earlier counts as unused. */
  fromLoad: boolean;
  /** Only with `callCount`: the most called first. */
  functions: { location: CodeLocation; calls: number }[];
  warnings: string[];
}

export interface JsCoverageOptions extends Exercise {
  /** By block, not only by function. */
  detailed: boolean;
  callCount: boolean;
  /** Reads only bundles, which is far quicker on a dev server. It counts no calls. */
  roughly?: boolean;
  /** Wraps the load and the steps, for a caller that records more of them. */
  around?(exercise: () => Promise<string[]>): Promise<string[]>;
}

type Functions = Protocol.Profiler.FunctionCoverage[];

const MOST_CALLED = 100;
const STOP_TIMEOUT_MS = 3000;

function calledFunctions(
  [script, code]: [ScriptInfo, string],
  functions: Functions,
): JsCoverage['functions'] {
  const lines = new Lines(code);
  return functions
    .filter(({ functionName, ranges: [whole] }) => whole.count > 0 && (functionName || whole.startOffset > 0))
    .map(({ functionName, ranges: [whole] }) => ({
      location: { ...locationAt(script, lines, whole.startOffset), functionName: functionName || undefined },
      calls: whole.count,
    }));
}

async function mostCalled(
  context: ToolContext,
  all: JsCoverage['functions'],
): Promise<JsCoverage['functions']> {
  const top = all.sort((a, b) => b.calls - a.calls).slice(0, MOST_CALLED);
  const { locations } = await mapLocations(
    context,
    top.map(({ location }) => location),
    'function-start',
  );
  return top.map(({ calls }, index) => ({ location: locations[index], calls }));
}

/** Records which JavaScript runs. `session` is the deep link's: Chrome keeps the Profiler domain from extensions. */
export async function captureJsCoverage(
  context: ToolContext,
  session: CdpSession,
  { detailed, callCount, roughly, around = (run) => run(), ...exercise }: JsCoverageOptions,
): Promise<JsCoverage> {
  // Coverage is one switch for the whole thread, and it slows whatever else is being measured there.
  await context.browser.lock('tracing');
  let documents = 0;
  const unsubscribe = session.on('Page.frameNavigated', ({ frame }) => {
    if (!frame.parentId) documents++;
  });
  try {
    // V8 drops its block counters when the last debugger is turned off, and reuses code that was compiled without
    // them unless one is on. So one stays on throughout, which also keeps every script readable.
    const started = Promise.all([
      session.send('Page.enable'),
      session.send('Debugger.setSkipAllPauses', { skip: true }),
      session.send('Debugger.enable', {}),
      session.send('Profiler.enable'),
      session.send('Profiler.startPreciseCoverage', { detailed, callCount }),
    ]);
    await abortable(started, context.signal).catch((error) => {
      if (!SCRIPTS_PROHIBITED.test(messageOf(error))) throw error;
      throw scriptsForbidden(
        'There is no JavaScript to measure in this tab.',
        'Open a page that runs scripts with pen_navigate.',
      );
    });
    const warnings = await around(() => exercisePage(context, exercise));
    const { result } = await abortable(session.send('Profiler.takePreciseCoverage'), context.signal);
    if (documents > 1) warnings.push('Several pages were loaded; only the last is counted.');
    context.progress('Attributing the bytes');
    const byId = new Map(result.map(({ scriptId, functions }) => [scriptId, functions]));
    const called: JsCoverage['functions'][] = [];
    const onRead = (script: ScriptInfo, code: string): void => {
      if (callCount) called.push(calledFunctions([script, code], byId.get(script.scriptId) ?? []));
    };
    const weighed = await weighScripts(context, { ran: result, onRead: roughly ? undefined : onRead });
    const functions = await mostCalled(context, called.flat());
    return { ...weighed, functions, fromLoad: documents > 0, warnings };
  } finally {
    unsubscribe();
    const stops = [
      'Profiler.stopPreciseCoverage',
      'Profiler.disable',
      'Debugger.disable',
      'Page.disable',
    ] as const;
    await within(STOP_TIMEOUT_MS, Promise.allSettled(stops.map((stop) => session.send(stop))), () => {});
  }
}
