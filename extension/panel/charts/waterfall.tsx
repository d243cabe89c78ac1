import { useMemo, useState } from 'preact/hooks';
import { bytes, count, duration, plural } from '../../../shared/base/units.ts';
import type { WaterfallChart, WaterfallRow } from '../../../shared/report/charts.ts';
import { shortUrl } from '../../../shared/report/location.ts';
import { Url } from '../../../shared/report/pictures/url.tsx';
import { Filter, Select } from '../controls/fields.tsx';
import { useReportScope } from '../report/report-scope.ts';
import type { GridColumn } from '../table/column.ts';
import { Grid } from '../table/grid.tsx';
import { textFilter } from '../table/sorting.ts';
import { describePhases, PhaseBar, PhaseLegend } from './request-phases.tsx';
import { type TimeRange, timeTicks } from './time-range.ts';
import { rangeAfterKey, rangeAfterWheel, ZoomButtons } from './zoom-buttons.tsx';

const GROUPS: Record<string, (row: WaterfallRow) => boolean> = {
  'All requests': () => true,
  Failed: (row) => row.failed,
  'Render-blocking': (row) => row.renderBlocking,
};

function factColumns(pageUrl?: string): GridColumn<WaterfallRow>[] {
  const text = (key: 'status' | 'method' | 'resourceType', label: string, widthPx: number) => ({
    key,
    label,
    widthPx,
    sortValue: (row: WaterfallRow) => row[key],
    render: (row: WaterfallRow) => row[key],
    tooltip: (row: WaterfallRow) => row[key],
  });
  const amount = (key: 'transferBytes' | 'durationMs', label: string, format: (value: number) => string) => ({
    key,
    label,
    widthPx: 64,
    numeric: true,
    sortValue: (row: WaterfallRow) => row[key],
    render: (row: WaterfallRow) => (row[key] === undefined ? '–' : format(row[key])),
  });
  return [
    {
      key: 'url',
      label: 'Name',
      widthPx: 110,
      grow: 2,
      sortValue: (row) => row.url,
      tooltip: (row) => row.url,
      render: (row) => (
        <span class="request-name">
          <Url text={shortUrl(row.url, pageUrl) + (row.operation ? ` (${row.operation})` : '')} />
          {row.renderBlocking && <span class="tag warning">blocking</span>}
        </span>
      ),
    },
    { ...text('method', 'Method', 62), optional: true },
    text('status', 'Status', 56),
    { ...text('resourceType', 'Type', 80), optional: true },
    { ...amount('transferBytes', 'Size', bytes), optional: true },
    amount('durationMs', 'Time', duration),
  ];
}

const startOf = (row: WaterfallRow): number => row.startMs;

function barColumn(range: TimeRange): GridColumn<WaterfallRow> {
  const place = (atMs: number): number => (atMs - range.startMs) / (range.endMs - range.startMs);
  return {
    key: 'startMs',
    label: 'Start time',
    widthPx: 100,
    grow: 3,
    sortValue: startOf,
    tooltip: describePhases,
    render: (row) => <PhaseBar row={row} range={range} />,
    heading: (widthPx) => (
      <span class="ruler" aria-hidden="true">
        {timeTicks(range, widthPx)
          .filter(({ atMs }) => (1 - place(atMs)) * widthPx > 48)
          .map(({ atMs, label }) => (
            <span key={atMs} style={{ left: `${place(atMs) * 100}%` }}>
              {label}
            </span>
          ))}
      </span>
    ),
  };
}

export function Waterfall({ chart }: { chart: WaterfallChart }) {
  const { pageUrl, picked, pick } = useReportScope();
  const totalMs = useMemo(
    () => chart.rows.reduce((end, row) => Math.max(end, row.startMs + (row.durationMs ?? 0)), 1) * 1.01,
    [chart],
  );
  const [range, setRange] = useState<TimeRange>({ startMs: 0, endMs: totalMs });
  const [query, setQuery] = useState('');
  const [group, setGroup] = useState('All requests');
  const groups = useMemo(() => {
    const types = [...new Set(chart.rows.map((row) => row.resourceType))].sort();
    return [...Object.keys(GROUPS), ...types].map((name) => ({ value: name, label: name }));
  }, [chart]);
  const rows = useMemo(() => {
    const accepts = textFilter(query);
    const inGroup = Object.hasOwn(GROUPS, group)
      ? GROUPS[group]
      : (row: WaterfallRow) => row.resourceType === group;
    return chart.rows.filter(
      (row) => inGroup(row) && accepts(`${row.url} ${row.operation ?? ''} ${row.method} ${row.status}`),
    );
  }, [chart, query, group]);
  const facts = useMemo(() => factColumns(pageUrl), [pageUrl]);
  const columns = useMemo(() => [...facts, barColumn(range)], [facts, range]);

  const onWheel = (event: WheelEvent): void => {
    const track =
      event.target instanceof Element && event.target.closest('td')?.querySelector('.phase-track');
    if (!track || !(event.ctrlKey || event.metaKey || event.deltaX)) return;
    event.preventDefault();
    setRange((current) => rangeAfterWheel(event, current, track.getBoundingClientRect(), totalMs));
  };

  return (
    <section class="block waterfall">
      <header>
        <Filter label="Filter requests" value={query} onChange={setQuery} />
        <Select bare label="Kind of request" value={group} options={groups} onChange={setGroup} />
        <span class="subtle one-line" role="status">
          {rows.length < chart.rows.length && `${count(rows.length)} of `}
          {plural(chart.rows.length, 'request')}
        </span>
        <span class="spacer" />
        <ZoomButtons range={range} totalMs={totalMs} onChange={setRange} />
      </header>
      {/* biome-ignore lint/a11y/noStaticElementInteractions: it hears the keys that bubble from the grid. */}
      <div onWheel={onWheel} onKeyDown={(event) => setRange(rangeAfterKey(event, range, totalMs) ?? range)}>
        <Grid
          label="Requests"
          columns={columns}
          rows={rows}
          rowClass={(row) => (row.failed ? 'bad' : undefined)}
          isSelected={(row) => picked?.type === 'request' && picked.request === row}
          onOpen={pick && ((request) => pick({ type: 'request', request }))}
        />
      </div>
      <PhaseLegend />
    </section>
  );
}
