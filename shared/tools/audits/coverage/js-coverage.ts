import type { Protocol } from 'devtools-protocol';
import { plural } from '../../../base/units.ts';
import { abortable, within } from '../../../base/waiting.ts';
import { weighSources } from '../../../model/coverage/attribute.ts';
import {
  mergeByName,
  mostUnusedFirst,
  sumWeights,
  Usage,
  type Weight,
} from '../../../model/coverage/usage.ts';
import { packageOf } from '../../../model/owners/code-owner.ts';
import { Lines } from '../../../model/source-maps/lines.ts';
import { withoutInlineMap } from '../../../model/source-maps/map-comment.ts';
import type { ScriptInfo } from '../../../model/source-maps/scripts.ts';
import type { CdpSession } from '../../../protocol/cdp.ts';
import type { CodeLocation } from '../../../report/location.ts';
import type { ToolContext } from '../../context.ts';
import { locationAt } from '../../sources/locate-offset.ts';
import { mapLocations } from '../../sources/map-locations.ts';
import { loadPageSources, type PageSources } from '../../sources/page-sources.ts';
import { pathOf, readScripts } from '../../sources/script-maps.ts';
import { type Exercise, exercisePage } from './exercise.ts';

export interface ModuleCoverage extends Weight {
  /** The original file, or the package's name for all of its files. */
  name: string;
  isPackage: boolean;
}

export interface ScriptCoverage extends Weight {
  /** A document's inline scripts are counted together, under its URL. */
  url: string;
  inline: boolean;
  /** Most unused first. Empty without a source map. */
  modules: ModuleCoverage[];
}

export interface JsCoverage extends Weight {
  pageUrl: string;
  /** Whether recording began before the page loaded. If not, code that ran earlier counts as unused. */
  fromLoad: boolean;
  /** Most unused first. */
  scripts: ScriptCoverage[];
  /** Only with `callCount`: the most called first. */
  functions: { location: CodeLocation; calls: number }[];
  warnings: string[];
  notes: string[];
}

export interface JsCoverageOptions extends Exercise {
  /** By block, not only by function. */
  detailed: boolean;
  callCount: boolean;
}

type Functions = Protocol.Profiler.FunctionCoverage[];

/** Scripts that only a development server adds. */
export const DEV_CLIENT = /\/@vite\/client|\/@react-refresh|\/react-refresh\.js|hmr-client/;

const MOST_CALLED = 100;
const STOP_TIMEOUT_MS = 3000;

async function coverScript(
  context: ToolContext,
  { maps, pageUrl }: PageSources,
  [script, code]: [ScriptInfo, string],
  functions: Functions,
): Promise<ScriptCoverage> {
  const text = withoutInlineMap(code);
  const ranges = functions.flatMap(({ ranges }) =>
    ranges.map(({ startOffset, endOffset, count }) => ({
      start: startOffset,
      end: endOffset,
      used: count > 0,
    })),
  );
  const usage = new Usage(text, ranges, 'unused');
  const scriptMap = maps.get(script);
  const modules: ModuleCoverage[] = [];
  if (scriptMap?.map) {
    for (const [source, weight] of weighSources(text, usage, scriptMap.map)) {
      const path = await pathOf(context, scriptMap, source, { scriptUrl: script.url, pageUrl });
      const name = packageOf(path);
      modules.push({ ...weight, name: name ?? path, isPackage: name !== undefined });
    }
  }
  const inline = script.startLine > 0 || script.startColumn > 0;
  return { ...usage.weigh(), url: script.url, inline, modules: mergeByName(modules, ({ name }) => name) };
}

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

/** With an empty `result` it gives only sizes: every byte then counts as unused. */
export async function weighScripts(
  context: ToolContext,
  result: Protocol.Profiler.ScriptCoverage[],
  callCount: boolean,
): Promise<Omit<JsCoverage, 'fromLoad' | 'warnings'>> {
  let otherThreads = 0;
  const sources = await loadPageSources(context, ({ url, thread }) => {
    if (url && thread !== 'page') otherThreads++;
    return url !== '' && thread === 'page';
  });
  const byId = new Map(result.map(({ scriptId, functions }) => [scriptId, functions]));
  const scripts: ScriptCoverage[] = [];
  let called: JsCoverage['functions'] = [];
  for await (const loaded of readScripts(sources.page, sources.scripts)) {
    const functions = byId.get(loaded[0].scriptId) ?? [];
    scripts.push(await coverScript(context, sources, loaded, functions));
    if (callCount) called = called.concat(calledFunctions(loaded, functions));
  }
  // Two frames that load one file download it once, so it counts once, as the frame that used more of it.
  const files = new Map(
    scripts
      .filter(({ inline }) => !inline)
      .sort(mostUnusedFirst)
      .map((file) => [file.url, file]),
  );
  const inline = mergeByName(
    scripts.filter((script) => script.inline),
    ({ url }) => url,
  );
  const counted = [...files.values(), ...inline].sort(mostUnusedFirst);
  const uncovered =
    otherThreads > 0
      ? [`Not measured: ${plural(otherThreads, 'script')} in workers and cross-site frames.`]
      : [];
  return {
    ...sumWeights(counted),
    pageUrl: sources.pageUrl,
    scripts: counted,
    functions: await mostCalled(context, called),
    notes: [...uncovered, ...sources.notes],
  };
}

/** Records which JavaScript runs. `session` is the deep link's: Chrome keeps the Profiler domain from extensions. */
export async function captureJsCoverage(
  context: ToolContext,
  session: CdpSession,
  { detailed, callCount, ...exercise }: JsCoverageOptions,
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
    await abortable(started, context.signal);
    const warnings = await exercisePage(context, exercise);
    const { result } = await abortable(session.send('Profiler.takePreciseCoverage'), context.signal);
    if (documents > 1) warnings.push('Several pages were loaded; only the last is counted.');
    context.progress('Attributing the bytes');
    const coverage = await weighScripts(context, result, callCount);
    if (coverage.scripts.some(({ url }) => DEV_CLIENT.test(url)))
      warnings.push('This is a development build. Measure a production build for the bytes that users load.');
    return { ...coverage, fromLoad: documents > 0, warnings };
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
