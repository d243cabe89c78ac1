import { useMemo } from 'preact/hooks';
import { duration } from '../../../shared/base/units.ts';
import type { TimelineChart } from '../../../shared/report/charts.ts';
import { ElementLink, LocationLink } from '../report/links.tsx';
import { packLanes } from './lanes.ts';
import type { TimeModel } from './paint-lanes.ts';
import { TimeChart } from './time-chart.tsx';

const MARKER_LANES = 3;
const TRACK_HUES = { task: 4, shift: 275, interaction: 40, request: 215, timing: 170 };

function layOut(chart: TimelineChart) {
  // Requests take the most lanes, and would push the other tracks out of view.
  const tracks = chart.tracks
    .filter((track) => track.spans.length > 0)
    .toSorted((a, b) => Number(a.kind === 'request') - Number(b.kind === 'request'));
  const spans = tracks.flatMap((track) => track.spans.map((span) => ({ ...span, kind: track.kind })));
  const startMs = spans.map((span) => span.startMs);
  const durationMs = spans.map((span) => span.durationMs);
  const headings = new Map<number, string>();
  // The markers' labels get the first lanes to themselves.
  let lanes: number[][] = chart.markers.slice(0, MARKER_LANES).map(() => []);
  let firstBar = 0;
  for (const track of tracks) {
    headings.set(lanes.length, `${track.label} (${track.spans.length})`);
    const bars = track.spans.map((_, index) => firstBar + index);
    lanes = [...lanes, [], ...packLanes(bars, startMs, durationMs)];
    firstBar += bars.length;
  }
  const model: TimeModel = {
    totalMs: chart.totalMs || 1,
    startMs,
    durationMs,
    lanes,
    headings,
    markers: chart.markers.map(({ label, atMs }) => ({ label: `${label} ${duration(atMs)}`, atMs })),
    label: (bar) => spans[bar].label,
    hue: (bar) => TRACK_HUES[spans[bar].kind],
  };
  return { spans, model };
}

export function Timeline({ chart }: { chart: TimelineChart }) {
  const { spans, model } = useMemo(() => layOut(chart), [chart]);
  const links = (bar: number) => {
    const { location, element } = spans[bar];
    return (
      <>
        {location?.url && <LocationLink location={location} />}
        {element && <ElementLink element={element} />}
      </>
    );
  };
  return <TimeChart title={chart.title} model={model} links={links} />;
}
