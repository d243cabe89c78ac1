import { LONG_TASK_MS, type TraceSummary } from '../../model/trace/summary.ts';
import type { TimelineChart } from '../../report/charts.ts';
import { shortUrl } from '../../report/location.ts';
import { nameOf } from '../cpu/function-table.ts';
import { nameInteraction } from './insights/slow-interaction.ts';

const MOST_SPANS = 2000;

export function timelineChart(summary: TraceSummary): TimelineChart {
  const { load, tasks, cls, interactions, requests, userTimings, durationMs: totalMs, pageUrl } = summary;
  const milestones = { FCP: load?.fcpMs, LCP: load?.lcp?.valueMs, load: load?.loadMs };
  const tracks: TimelineChart['tracks'] = [
    {
      kind: 'task',
      label: 'Long tasks',
      spans: tasks
        .filter(({ durationMs }) => durationMs > LONG_TASK_MS)
        .map(({ startMs, durationMs, trigger, functions }) => {
          const location = functions[0]?.location;
          return { label: location ? nameOf(location) : (trigger ?? 'task'), startMs, durationMs, location };
        }),
    },
    {
      kind: 'interaction',
      label: 'Interactions',
      spans: interactions.map((interaction) => {
        const { startMs, durationMs, handler, element } = interaction;
        return { label: nameInteraction(interaction), startMs, durationMs, location: handler, element };
      }),
    },
    {
      kind: 'shift',
      label: 'Layout shifts',
      spans: (cls?.shifts ?? []).map(({ atMs, value, moved }) => ({
        label: value.toFixed(3),
        startMs: atMs,
        durationMs: 0,
        element: moved[0],
      })),
    },
    {
      kind: 'request',
      label: 'Requests',
      spans: requests.map(({ url, startMs, endMs = totalMs, initiator }) => ({
        label: shortUrl(url, pageUrl),
        startMs,
        durationMs: endMs - startMs,
        location: initiator,
      })),
    },
    {
      kind: 'timing',
      label: 'User timings',
      spans: userTimings.map(({ name, startMs, durationMs = 0 }) => ({ label: name, startMs, durationMs })),
    },
  ];
  for (const track of tracks)
    track.spans = track.spans
      .sort((a, b) => b.durationMs - a.durationMs)
      .slice(0, MOST_SPANS)
      .sort((a, b) => a.startMs - b.startMs);
  return {
    type: 'timeline',
    title: 'Timeline',
    totalMs,
    markers: Object.entries(milestones).flatMap(([label, ms]) =>
      ms === undefined ? [] : [{ label, atMs: (load?.startMs ?? 0) + ms }],
    ),
    tracks: tracks.filter(({ spans }) => spans.length > 0),
  };
}
