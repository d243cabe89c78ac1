import { useMemo, useState } from 'preact/hooks';
import type { FlameChart } from '../../../shared/report/charts.ts';
import type { CodeLocation } from '../../../shared/report/location.ts';
import { Select } from '../controls/fields.tsx';
import { LocationLink } from '../report/links.tsx';
import { lanesByDepth } from './lanes.ts';
import type { TimeModel } from './paint-lanes.ts';
import { TimeChart } from './time-chart.tsx';

/** Far apart, and without red, which means trouble elsewhere in the panel. */
const FILE_HUES = [45, 215, 140, 275, 25, 180, 320, 85];

/** One colour a file; grey for the browser's own frames and ignore-listed code. */
function huesOf(frames: CodeLocation[]): (number | undefined)[] {
  const byUrl = new Map<string, number>();
  return frames.map(({ url, ignored }) => {
    if (!url || ignored) return undefined;
    if (!byUrl.has(url)) byUrl.set(url, FILE_HUES[byUrl.size % FILE_HUES.length]);
    return byUrl.get(url);
  });
}

function modelOf(chart: FlameChart): TimeModel {
  const hues = huesOf(chart.frames);
  return {
    totalMs: chart.totalMs || 1,
    startMs: chart.startMs,
    durationMs: chart.durationMs,
    lanes: lanesByDepth(chart.depth),
    label: (bar) => chart.frames[chart.frame[bar]].functionName || '(anonymous)',
    hue: (bar) => hues[chart.frame[bar]],
  };
}

/** One thread at a time. */
export function FlameCharts({ threads }: { threads: FlameChart[] }) {
  const [shown, setShown] = useState(0);
  const chart = threads[shown];
  const model = useMemo(() => modelOf(chart), [chart]);
  const options = threads.map((thread, index) => ({ value: String(index), label: thread.title }));
  return (
    <TimeChart
      key={shown}
      title="Flame chart"
      model={model}
      controls={
        threads.length > 1 && (
          <Select
            bare
            label="Thread"
            value={String(shown)}
            options={options}
            onChange={(to) => setShown(Number(to))}
          />
        )
      }
      links={(bar) => {
        const location = chart.frames[chart.frame[bar]];
        return location.url && <LocationLink location={location} />;
      }}
    />
  );
}
