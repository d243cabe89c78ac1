import { bytes, duration, plural } from '../../../shared/base/units.ts';
import { linearScale, toPercent } from '../../../shared/report/charts/scale.ts';
import type {
  FlameChart,
  TimelineChart,
  WaterfallChart,
  WaterfallRow,
} from '../../../shared/report/charts.ts';
import { formatLocation, shortUrl } from '../../../shared/report/location.ts';
import { chartRow, largest, leftOut, legend, spanning, ticks } from './axis.ts';
import { html, type Markup } from './markup.ts';

const PHASES = ['queue', 'dns', 'connect', 'tls', 'send', 'wait', 'download'] as const;
const MAX_REQUESTS = 1000;
const MAX_BARS = 5000;
const MAX_LANES = 12;
const LANE_PX = 18;
const COLOURS = 6;
/** A bar narrower than this share of its track has room for only a fragment of a name. */
const LABELLED_SHARE = 0.06;

/** Keeps the file small enough to open: the longest stay, in their order. */
function longest<Item>(items: Item[], lengthOf: (item: Item) => number): Item[] {
  if (items.length <= MAX_BARS) return items;
  const kept = new Set(items.toSorted((a, b) => lengthOf(b) - lengthOf(a)).slice(0, MAX_BARS));
  return items.filter((item) => kept.has(item));
}

export function waterfall({ rows }: WaterfallChart, pageUrl?: string): Markup {
  const drawn = rows.slice(0, MAX_REQUESTS);
  const scale = linearScale(0, largest(drawn.map((row) => row.startMs + (row.durationMs ?? 0))));
  const requestRow = (row: WaterfallRow): Markup => {
    const lengthMs = row.durationMs ?? scale.max - row.startMs;
    const phases = PHASES.map((phase) => ({ phase, ms: row.phases[phase] ?? 0 })).filter(({ ms }) => ms > 0);
    const hint = phases.map(({ phase, ms }) => `${phase} ${duration(ms)}`).join(', ');
    const parts = phases.map(
      ({ phase, ms }) => html`<i class="${phase}" style="width:${toPercent(ms / lengthMs)}"></i>`,
    );
    const bar = html`<div class="bar request ${row.failed && 'bad'}" style="${spanning(scale, row.startMs, lengthMs)}" title="${hint}">${!row.failed && parts}</div>`;
    const time = row.failed || row.durationMs === undefined ? row.status : duration(row.durationMs);
    const size = row.transferBytes ? ` · ${bytes(row.transferBytes)}` : '';
    const label = (row.renderBlocking ? '◆ ' : '') + shortUrl(row.url, pageUrl);
    return chartRow(label, bar, time + size, `${row.method} ${row.url} (${row.status}, ${row.resourceType})`);
  };
  const used = PHASES.filter((phase) => drawn.some((row) => row.phases[phase]));
  return html`${chartRow('', ticks(scale, 'ms'))}${drawn.map(requestRow)}
    ${legend(used.map((phase) => [phase, phase]))}
    ${drawn.some((row) => row.renderBlocking) && html`<p class="muted">◆ blocks rendering</p>`}
    ${leftOut(rows.length - drawn.length, 'later requests')}`;
}

export function flame(chart: FlameChart, pageUrl?: string): Markup {
  const scale = linearScale(0, chart.totalMs);
  const drawn = longest([...chart.frame.keys()], (index) => chart.durationMs[index]);
  const files = [...new Set(chart.frames.map(({ url }) => url))];
  const bars = drawn.map((index) => {
    const frame = chart.frames[chart.frame[index]];
    const name = frame.functionName || '(anonymous)';
    const place = `${spanning(scale, chart.startMs[index], chart.durationMs[index])};top:${chart.depth[index] * LANE_PX}px`;
    const hint = `${name} ${duration(chart.durationMs[index])} ${formatLocation(frame, pageUrl)}`;
    return html`<div class="bar c${files.indexOf(frame.url) % COLOURS}" style="${place}" title="${hint}">${name}</div>`;
  });
  const heightPx = (largest(drawn.map((index) => chart.depth[index])) + 1) * LANE_PX;
  return html`<div class="track">${ticks(scale, 'ms')}</div>
    <div class="tall"><div class="track" style="height:${heightPx}px">${bars}</div></div>
    ${leftOut(chart.frame.length - drawn.length, 'shorter calls')}`;
}

export function timeline({ totalMs, markers, tracks }: TimelineChart, pageUrl?: string): Markup {
  const scale = linearScale(0, totalMs);
  const left = (atMs: number): string => `left:${toPercent(scale.fraction(atMs))}`;
  const lines = markers.map(({ atMs }) => html`<i class="marker" style="${left(atMs)}"></i>`);
  const markerRows = markers.map(({ label, atMs }) =>
    chartRow(label, [lines, html`<i class="dot" style="${left(atMs)}"></i>`], duration(atMs)),
  );
  const trackRows = tracks.map(({ kind, label, spans }) => {
    const laneEnds: number[] = [];
    const drawn = longest(spans, (span) => span.durationMs).toSorted((a, b) => a.startMs - b.startMs);
    const bars = drawn.map((span) => {
      const free = laneEnds.findIndex((endMs) => endMs <= span.startMs);
      const lane = free >= 0 ? free : Math.min(laneEnds.length, MAX_LANES - 1);
      laneEnds[lane] = span.startMs + span.durationMs;
      const where = span.location ? formatLocation(span.location, pageUrl) : (span.element?.label ?? '');
      const place = `${spanning(scale, span.startMs, span.durationMs)};top:${lane * LANE_PX}px`;
      const text = shortUrl(span.label, pageUrl);
      return html`<div class="bar ${kind}-span" style="${place}" title="${text} ${duration(span.durationMs)} ${where}">${span.durationMs >= totalMs * LABELLED_SHARE && text}</div>`;
    });
    const lanes = html`<div style="height:${Math.max(1, laneEnds.length) * LANE_PX}px">${lines}${bars}</div>`;
    const total = plural(spans.length, kind === 'request' || kind === 'timing' ? 'span' : kind);
    return chartRow(label, lanes, drawn.length < spans.length ? `${drawn.length} of ${total}` : total);
  });
  return html`${chartRow('', ticks(scale, 'ms'))}${markerRows}${trackRows}`;
}
