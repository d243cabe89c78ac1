import type { Segment } from '../../analysis/diagnose/critical-path.ts';
import { filmstripCharts } from '../../analysis/diagnose/filmstrip-chart.ts';
import { labelPath, pathCharts } from '../../analysis/diagnose/path-chart.ts';
import { lengthOf, type Span } from '../../analysis/diagnose/recording.ts';
import { waterfallChart } from '../../analysis/network/waterfall.ts';
import type { Chart, TimelineChart, TimelineSpan } from '../../report/charts.ts';
import type { Recorded } from './record.ts';

/** A load's charts start with its navigation, an interaction's with the first input. */
export function chartsOf({ recording, vitals, network }: Recorded): Chart[] {
  const zeroMs = recording.document
    ? 0
    : (recording.interactions[0]?.startMs ?? recording.tasks[0]?.startMs ?? 0);
  const toSpan = (span: Span, label: string): TimelineSpan => ({
    label,
    startMs: span.startMs - zeroMs,
    durationMs: lengthOf(span),
  });
  const tracks: TimelineChart['tracks'] = [
    {
      kind: 'task',
      label: 'Main thread',
      spans: recording.tasks.map((task) => {
        const location = task.functions[0]?.location;
        return { ...toSpan(task, location?.functionName ?? 'Task'), location };
      }),
    },
    {
      kind: 'interaction',
      label: 'Interactions',
      spans: recording.interactions.map((input) => ({
        ...toSpan(input, input.type),
        element: input.element,
      })),
    },
    {
      kind: 'shift',
      label: 'Layout shifts',
      spans: recording.page.shifts.map(({ atMs, value, moved }) => ({
        ...toSpan({ startMs: atMs, endMs: atMs }, value.toFixed(3)),
        element: moved,
      })),
    },
  ];
  for (const track of tracks) track.spans = track.spans.filter(({ startMs }) => startMs >= 0);
  const times = recording.document
    ? { FCP: recording.fcpMs, LCP: recording.paint?.atMs, load: vitals.loadMs }
    : {};
  const markers = Object.entries(times).flatMap(([label, atMs]) =>
    atMs === undefined ? [] : { label, atMs },
  );
  const ends = tracks.flatMap(({ spans }) => spans.map(({ startMs, durationMs }) => startMs + durationMs));
  const totalMs =
    [...ends, ...markers.map(({ atMs }) => atMs)].reduce((last, ms) => Math.max(last, ms), 1) * 1.05;
  const zeroAt = vitals.timeOrigin + zeroMs;
  const requests = network.requests.filter(({ startedAt }) => startedAt >= zeroAt - 50);
  return [
    {
      type: 'timeline',
      title: 'Timeline',
      totalMs,
      markers,
      tracks: tracks.filter(({ spans }) => spans.length > 0),
    },
    ...(requests.length > 0 ? [waterfallChart(requests, Math.min(zeroAt, requests[0].startedAt))] : []),
  ];
}

export function loadChartsOf(recorded: Recorded, paintPath: Segment[]): Chart[] {
  const { recording, vitals, screenFrames } = recorded;
  const frames = screenFrames.map(({ at, ...frame }) => ({ ...frame, atMs: at - vitals.timeOrigin }));
  return [
    ...pathCharts(recording, labelPath(recording, paintPath)),
    ...filmstripCharts(recording, frames),
    ...chartsOf(recorded),
  ];
}
