import type { ComponentChildren, TargetedMouseEvent, TargetedPointerEvent } from 'preact';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import { duration } from '../../../shared/base/units.ts';
import { Filter } from '../controls/fields.tsx';
import { useSize } from '../controls/size.ts';
import { usePanel } from '../state/panel.ts';
import { useStore } from '../state/store.ts';
import { textFilter } from '../table/sorting.ts';
import { neighbour, type Spot, spotAt } from './lanes.ts';
import { LANE_PX, paintLanes, RULER_PX, type TimeModel } from './paint-lanes.ts';
import { frame, pan, reveal, type TimeRange } from './time-range.ts';
import { rangeAfterKey, rangeAfterWheel, ZoomButtons } from './zoom-buttons.tsx';

const MOST_LANES_SHOWN = 17;
const DRAG_PX = 3;
const ARROWS: Record<string, [across: number, down: number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

interface TimeChartProps {
  title: string;
  model: TimeModel;
  controls?: ComponentChildren;
  /** Links for the selected bar. */
  links(bar: number): ComponentChildren;
}

/** Lanes of bars on a canvas, to zoom, pan and pick from with pointer or keyboard. */
export function TimeChart({ title, model, controls, links }: TimeChartProps) {
  const { totalMs } = model;
  const theme = useStore(usePanel().theme);
  const scroller = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const drag = useRef<{ x: number; y: number; range: TimeRange; scrollTop: number; moved: boolean }>(null);
  const { width, height } = useSize(scroller);
  const [range, setRange] = useState<TimeRange>({ startMs: 0, endMs: totalMs });
  const [scrollTop, setScrollTop] = useState(0);
  const [selected, setSelected] = useState<Spot>();
  const [hovered, setHovered] = useState<{ bar: number; x: number; y: number }>();
  const [query, setQuery] = useState('');
  const barOf = (spot: Spot): number => model.lanes[spot.lane][spot.index];
  const selectedBar = selected && barOf(selected);
  const matches = useMemo(() => {
    const accepts = textFilter(query);
    return query ? (bar: number) => accepts(model.label(bar)) : undefined;
  }, [model, query]);

  useEffect(() => {
    const scene = { range, width, height, scrollTop, selectedBar, matches };
    if (canvas.current) paintLanes(canvas.current, model, scene, selected?.lane);
  }, [model, range, width, height, scrollTop, selected, selectedBar, matches, theme]);

  const spotUnder = (event: TargetedMouseEvent<HTMLElement>): Spot | undefined => {
    const box = event.currentTarget.getBoundingClientRect();
    const y = event.clientY - box.top - RULER_PX;
    const msPerPx = (range.endMs - range.startMs) / width;
    const atMs = range.startMs + (event.clientX - box.left) * msPerPx;
    return y < 0 ? undefined : spotAt(model, Math.floor((y + scrollTop) / LANE_PX), atMs, 2 * msPerPx);
  };
  const zoomTo = (bar: number): void => setRange(frame(model.startMs[bar], model.durationMs[bar], totalMs));

  const onPointerMove = (event: TargetedPointerEvent<HTMLElement>): void => {
    const from = drag.current;
    if (from && event.buttons) {
      const [dx, dy] = [from.x - event.clientX, from.y - event.clientY];
      from.moved ||= Math.hypot(dx, dy) > DRAG_PX;
      setRange(pan(from.range, dx / width, totalMs));
      scroller.current?.scrollTo(0, from.scrollTop + dy);
      setHovered(undefined);
      return;
    }
    const spot = spotUnder(event);
    setHovered(spot && { bar: barOf(spot), x: event.offsetX, y: event.offsetY });
  };

  const step = ([across, down]: [number, number]): void => {
    const topLane = model.lanes.findIndex((bars) => bars.length > 0);
    if (topLane < 0) return;
    const spot = selected ? neighbour(model, selected, across, down) : { lane: topLane, index: 0 };
    setSelected(spot);
    setRange(reveal(range, model.startMs[barOf(spot)], model.durationMs[barOf(spot)], totalMs));
    const top = spot.lane * LANE_PX;
    scroller.current?.scrollTo(0, Math.min(top, Math.max(scrollTop, top + LANE_PX + RULER_PX - height)));
  };

  const onKeyDown = (event: KeyboardEvent): void => {
    const moved = rangeAfterKey(event, range, totalMs);
    if (moved) setRange(moved);
    else if (ARROWS[event.key]) step(ARROWS[event.key]);
    else if (event.key === 'Enter' && selectedBar !== undefined) zoomTo(selectedBar);
    else return;
    event.preventDefault();
  };

  const onWheel = (event: WheelEvent): void => {
    // Until the chart is clicked, the wheel belongs to the report that is being scrolled past it.
    const engaged = event.ctrlKey || event.metaKey || document.activeElement === scroller.current;
    if (!engaged || !canvas.current) return;
    event.preventDefault();
    const box = canvas.current.getBoundingClientRect();
    if (event.shiftKey) scroller.current?.scrollBy(0, event.deltaY || event.deltaX);
    else setRange((current) => rangeAfterWheel(event, current, box, totalMs));
    setHovered(undefined);
  };

  const heightOf = (lanes: number): string => `${RULER_PX + Math.max(4, lanes) * LANE_PX + 4}px`;
  return (
    <section class="block">
      <header>
        <h3 class="one-line">{title}</h3>
        {controls}
        <span class="spacer" />
        <Filter label={`Highlight in ${title}`} value={query} onChange={setQuery} />
        <ZoomButtons range={range} totalMs={totalMs} onChange={setRange} />
      </header>
      <div class="time-chart">
        <div
          class="lanes"
          ref={scroller}
          role="application"
          // biome-ignore lint/a11y/noNoninteractiveTabindex: the chart handles its own keys.
          tabIndex={0}
          aria-label={`${title}. Arrow keys select, Enter zooms to the selection, W and S zoom, A and D pan.`}
          style={{ height: heightOf(Math.min(MOST_LANES_SHOWN, model.lanes.length)) }}
          onScroll={(event) => setScrollTop(event.currentTarget.scrollTop)}
          onKeyDown={onKeyDown}
          onWheel={onWheel}
        >
          <div style={{ height: heightOf(model.lanes.length) }}>
            <canvas
              ref={canvas}
              style={{ height: `${height}px` }}
              onPointerDown={(event) => {
                event.currentTarget.setPointerCapture(event.pointerId);
                drag.current = { x: event.clientX, y: event.clientY, range, scrollTop, moved: false };
              }}
              onPointerMove={onPointerMove}
              onPointerLeave={() => setHovered(undefined)}
              onClick={(event) => drag.current?.moved || setSelected(spotUnder(event))}
              onDblClick={() => selectedBar !== undefined && zoomTo(selectedBar)}
            />
          </div>
        </div>
        {hovered && (
          <div
            class="tooltip one-line"
            style={{
              top: `${hovered.y + 16}px`,
              ...(hovered.x < width / 2 ? { left: `${hovered.x}px` } : { right: `${width - hovered.x}px` }),
            }}
          >
            <strong>{duration(model.durationMs[hovered.bar])}</strong> {model.label(hovered.bar)}
          </div>
        )}
        <footer>
          <span class="picked" aria-live="polite">
            {selectedBar === undefined ? (
              <span class="subtle one-line">Click a bar to select it, scroll to zoom, drag to pan.</span>
            ) : (
              <>
                <strong class="one-line">{model.label(selectedBar)}</strong>
                <span>
                  {duration(model.durationMs[selectedBar])} at {duration(model.startMs[selectedBar])}
                </span>
                {links(selectedBar)}
              </>
            )}
          </span>
          <span class="subtle">{duration(range.endMs - range.startMs)} in view</span>
        </footer>
      </div>
    </section>
  );
}
