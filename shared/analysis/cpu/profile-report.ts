import { count, duration, percent, plural } from '../../base/units.ts';
import type { Capture } from '../../model/captures/capture.ts';
import { Attribution, type Costs, type FunctionCost } from '../../model/cpu/attribution.ts';
import type { ProfileFacts } from '../../model/cpu/profile-facts.ts';
import type { ThreadProfile } from '../../model/cpu/thread-profile.ts';
import { isMinified, shortUrl } from '../../report/location.ts';
import type { ListSection, NextStep, Report, Section } from '../../report/report.ts';
import { flameChart } from './flame-chart.ts';
import { describeFunction, functionTable, nameOf } from './function-table.ts';

export interface ThreadCosts extends Costs {
  profile: ThreadProfile;
}

const PATHS_SHOWN = 5;
const FRAMES_PER_PATH = 6;
/** A thread with less JavaScript than this was only starting up or waiting. */
const LEAST_THREAD_MS = 5;

export function costsByThread({ threads }: ProfileFacts): ThreadCosts[] {
  return threads.map((profile) => ({ profile, ...new Attribution(profile).between() }));
}

export function profileMetrics(facts: ProfileFacts, threads: ThreadCosts[]): Record<string, number> {
  const sum = (pick: (thread: ThreadCosts) => number): number =>
    threads.reduce((total, thread) => total + pick(thread), 0);
  const samples = sum(({ profile }) => (profile.sampled ? profile.sampleNode.length : 0));
  const measured = { scriptMs: sum((thread) => thread.scriptMs), gcMs: sum((thread) => thread.gcMs) };
  return { samples, durationMs: facts.durationMs, ...(samples > 0 ? measured : {}) };
}

export function profileReport(
  capture: Capture,
  facts: ProfileFacts,
  options: { topN: number; charts: boolean },
): Report {
  const pageUrl = typeof capture.meta.pageUrl === 'string' ? capture.meta.pageUrl : undefined;
  const all = costsByThread(facts);
  const metrics = profileMetrics(facts, all);
  const shown = all.filter((thread, index) => index === 0 || thread.scriptMs >= LEAST_THREAD_MS);
  const label = ({ profile: { name, url } }: ThreadCosts): string =>
    url ? `${name} ${shortUrl(url, pageUrl)}` : name;
  const busiestFirst = shown.toSorted((a, b) => b.scriptMs - a.scriptMs);
  const [hottest] = shown
    .flatMap((thread) => thread.functions.slice(0, 1).map((cost) => ({ ...cost, thread })))
    .sort((a, b) => b.selfMs - a.selfMs);
  const quiet = Boolean(pageUrl) && shown.every(({ scriptMs }) => scriptMs < LEAST_THREAD_MS);
  const stuck = quiet && capture.meta.busy === true;
  const nothing = stuck
    ? 'The main thread was stuck in code that began before the recording, and V8 cannot name it.'
    : 'Almost no JavaScript ran while it was recording.';
  const headline =
    hottest && !quiet
      ? `Hottest: ${describeFunction(hottest.location, pageUrl)}, ${duration(hottest.selfMs)} self, ` +
        `${percent(hottest.selfMs / (hottest.thread.scriptMs || 1))} of the JavaScript time${shown.length > 1 ? ` of ${label(hottest.thread)}` : ''}`
      : nothing;
  const measured = stuck ? { durationMs: metrics.durationMs, samples: metrics.samples } : metrics;
  return {
    kind: 'cpuprofile',
    title: `CPU profile of ${pageUrl ?? capture.name}`,
    pageUrl,
    captureId: capture.id,
    metrics:
      !stuck && hottest?.thread.profile.sampled
        ? {
            ...metrics,
            topSelfMs: hottest.selfMs,
            topSelfSamples: new Attribution(hottest.thread.profile).selfSamples(hottest),
          }
        : measured,
    summary: [
      headline,
      ...shown
        .filter(({ profile }) => profile.sampled && !stuck)
        .map((thread) => `${label(thread)}: ${describeThread(thread)}`),
      `${duration(facts.durationMs)} recorded, ${plural(metrics.samples, 'sample')}, ID ${capture.id}`,
    ],
    warnings: [...facts.warnings, ...(all[0].profile.sampled || quiet ? [] : [NO_SAMPLES])],
    notes: withMinifiedNote(facts.notes, hottest),
    sections: quiet
      ? []
      : busiestFirst.flatMap((thread, index) =>
          threadSections(
            thread,
            shown.length > 1 ? label(thread) : '',
            index === 0 ? options.topN : Math.ceil(options.topN / 2),
          ),
        ),
    next: quiet
      ? [{ text: 'Call again with steps, so that it records the slow action' }]
      : pageUrl && hottest
        ? readSource(hottest.location)
        : [],
    charts: options.charts ? shown.map(({ profile }) => flameChart(profile, facts.durationMs)) : undefined,
  };
}

export const NO_SAMPLES =
  'There are no JavaScript samples, so time is given to the function that the browser called, not to those inside it.';

/** Says why the names mean nothing, unless a note on source maps already does. */
export function withMinifiedNote(notes: string[], hottest?: FunctionCost): string[] {
  const location = hottest && hottest.selfMs >= LEAST_THREAD_MS ? hottest.location : undefined;
  const minified =
    location && !location.generated && isMinified(location) && (location.functionName ?? '').length <= 3;
  if (!minified || notes.some((note) => /source map/i.test(note))) return notes;
  return [
    ...notes,
    'The code is minified. For original names and lines, build with source maps and record the live page, or save the trace from DevTools with its maps.',
  ];
}

export function readSource({ url, line = 1 }: { url: string; line?: number }): NextStep[] {
  const args = { urlPattern: url, startLine: Math.max(1, line - 2), maxLines: 40 };
  return url && !url.startsWith('wasm:') ? [{ text: 'Read it', tool: 'pen_source_content', args }] : [];
}

function describeThread({ scriptMs, gcMs, browserMs, idleMs }: Costs): string {
  const others = [
    gcMs >= 1 && `garbage collection ${duration(gcMs)}`,
    browserMs + idleMs >= 1 && `idle or outside JavaScript ${duration(browserMs + idleMs)}`,
  ];
  return [`JavaScript ${duration(scriptMs)}`, ...others.filter(Boolean)].join(', ');
}

function threadSections(thread: ThreadCosts, label: string, topN: number): Section[] {
  const suffix = label && `: ${label}`;
  return [
    functionTable(`Functions${suffix}`, thread.functions, topN),
    hotPaths(`Hot call paths${suffix}`, thread),
  ];
}

function hotPaths(title: string, { paths, scriptMs }: Costs): ListSection {
  const items = paths
    .filter(({ frames, selfMs }) => frames.length > 1 && selfMs >= scriptMs / 50)
    .slice(0, PATHS_SHOWN)
    .map(({ frames, selfMs }) => {
      const names = frames.map(nameOf);
      const skipped = names.length - FRAMES_PER_PATH;
      if (skipped > 1) names.splice(1, skipped, `(${count(skipped)} more)`);
      return { text: `${duration(selfMs)}: ${names.join(' → ')}` };
    });
  return { type: 'list', title, items };
}
