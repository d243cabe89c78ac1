import { sumOf } from '../../base/collections.ts';
import { count, duration, plural } from '../../base/units.ts';
import type { Renders } from '../../model/components/render-log.ts';
import type { ThreadProfile } from '../../model/cpu/thread-profile.ts';
import type { Report } from '../../report/report.ts';
import { describeCascades } from './cascades.ts';
import { renderMetrics } from './metrics.ts';
import { RenderTimer } from './render-time.ts';
import { isRender, toPasses } from './render-tree.ts';
import { sampleComponents } from './sampled-components.ts';
import { type Tally, tally } from './tally.ts';
import { describeReasons } from './wording.ts';

export type RendersPart = Pick<Report, 'metrics' | 'summary' | 'sections'> & { notes: string[] };

const MOST_CASCADES = 4;

/** That of its most numerous renders. */
function whyOf({ nodes }: Tally): string | undefined {
  const counts = new Map<string, number>();
  for (const node of nodes)
    counts.set(describeReasons(node), (counts.get(describeReasons(node)) ?? 0) + node.count);
  return [...counts]
    .sort((a, b) => b[1] - a[1])
    .at(0)?.[0]
    .replaceAll('`', '');
}

export function reportWatched(
  renders: Renders,
  profile: ThreadProfile,
  pageUrl: string,
  topN: number,
): RendersPart {
  const passes = toPasses(renders);
  new RenderTimer(renders, profile).time(passes);
  const nodes = passes.flatMap((pass) => pass.nodes);
  const metrics = renderMetrics(renders);
  const libraryRenders = sumOf(nodes.filter(isRender), (node) => node.count) - metrics.renders;
  const renderMs = sumOf(passes, ({ totalMs }) => totalMs);
  const watchMs = sumOf(passes, (pass) => pass.watchMs);
  const framework = renders.frameworks.join(' and ');
  const rows = tally(nodes).map((sums) => {
    const { component, renders, mounts, wasted, ms } = sums;
    const { name, location, element } = component;
    return {
      name,
      renders,
      mounts,
      wasted,
      ms,
      why: whyOf(sums) ?? 'a library in it rendered',
      location,
      element,
    };
  });
  const isUnmapped = renders.components.some(({ isOwn, location }) => isOwn && !location?.generated);
  if (passes.length === 0) return { metrics, summary: [`${framework} rendered nothing.`], notes: [] };
  return {
    metrics: {
      ...metrics,
      libraryRenders,
      commits: passes.length,
      renderMs: Math.round(renderMs),
      watchMs: Math.round(watchMs),
    },
    summary: [
      `${framework}: ${plural(metrics.renders, 'render')} of your components in ${plural(passes.length, 'update')}, ${duration(renderMs)}; ${count(metrics.wastedRenders)} changed no DOM (wasted).`,
      ...(libraryRenders > 0
        ? [
            `The time of ${plural(libraryRenders, 'render')} of library components goes to the component of yours above them.`,
          ]
        : []),
    ],
    notes: [
      `Counting took PEN ${duration(watchMs)}, which is left out.`,
      ...(isUnmapped
        ? ["Components in scripts without a source map count as yours, libraries' included."]
        : []),
    ],
    sections: [
      {
        type: 'list',
        title: 'Cascades, with the steps of their costliest update',
        items: describeCascades(passes, pageUrl),
        limit: MOST_CASCADES,
      },
      {
        type: 'table',
        title: 'Components',
        columns: [
          { key: 'name', label: 'Component', maxChars: 40 },
          { key: 'renders', label: 'Renders', unit: 'count' },
          { key: 'mounts', label: 'Mounts', unit: 'count' },
          { key: 'wasted', label: 'Wasted', unit: 'count' },
          { key: 'ms', label: 'Self time', unit: 'ms' },
          { key: 'why', label: 'Why', maxChars: 90 },
          { key: 'location', label: 'Source' },
          { key: 'element', label: 'Element', maxChars: 24 },
        ],
        rows,
        limit: topN,
      },
    ],
  };
}

/** For a page without React or Vue. Undefined if no component of another framework ran either. */
export function reportSampled(profile: ThreadProfile, topN: number): RendersPart | undefined {
  const { frameworks, components, otherMs } = sampleComponents(profile);
  if (components.length === 0) return undefined;
  const renderMs = sumOf(components, ({ ms }) => ms);
  return {
    metrics: { renderMs: Math.round(renderMs) },
    summary: [
      `${frameworks.join(', ') || 'Components'}: ${duration(renderMs)} in ${plural(components.length, 'component')}, and ${duration(otherMs)} in the framework and other script.`,
    ],
    notes: [
      'Render counts and reasons were not measured: that takes React 17 or Vue 3, or later. Times are from samples, and include event handlers.',
    ],
    sections: [
      {
        type: 'table',
        title: 'Components',
        columns: [
          { key: 'name', label: 'Component', maxChars: 40 },
          { key: 'ms', label: 'Self time', unit: 'ms' },
          { key: 'location', label: 'Mostly at' },
        ],
        rows: components,
        limit: topN,
      },
    ],
  };
}
