import { IconButton } from '../controls/button.tsx';
import { pan, type TimeRange, zoom } from './time-range.ts';

const ZOOM_STEP = 0.5;
const PAN_STEP = 0.2;

/** W, A, S and D as in DevTools' Performance panel; also +, − and 0. */
export function rangeAfterKey(
  event: KeyboardEvent,
  range: TimeRange,
  totalMs: number,
): TimeRange | undefined {
  if (event.ctrlKey || event.metaKey || event.altKey) return undefined;
  if (event.code === 'KeyW' || event.key === '+' || event.key === '=')
    return zoom(range, ZOOM_STEP, 0.5, totalMs);
  if (event.code === 'KeyS' || event.key === '-') return zoom(range, 1 / ZOOM_STEP, 0.5, totalMs);
  if (event.code === 'KeyA') return pan(range, -PAN_STEP, totalMs);
  if (event.code === 'KeyD') return pan(range, PAN_STEP, totalMs);
  return event.key === '0' ? { startMs: 0, endMs: totalMs } : undefined;
}

/** Sideways scrolling pans; the wheel zooms about `anchor`. */
export function rangeAfterWheel(
  event: WheelEvent,
  range: TimeRange,
  box: DOMRect,
  totalMs: number,
): TimeRange {
  if (Math.abs(event.deltaX) > Math.abs(event.deltaY)) return pan(range, event.deltaX / box.width, totalMs);
  const anchor = Math.max(0, Math.min(1, (event.clientX - box.left) / box.width));
  return zoom(range, 1.003 ** event.deltaY, anchor, totalMs);
}

export function ZoomButtons(props: { range: TimeRange; totalMs: number; onChange(range: TimeRange): void }) {
  const { range, totalMs, onChange } = props;
  const whole = range.endMs - range.startMs >= totalMs;
  const zoomBy = (factor: number) => () => onChange(zoom(range, factor, 0.5, totalMs));
  return (
    <span class="zoom">
      <IconButton icon="plus" label="Zoom in (W)" onClick={zoomBy(ZOOM_STEP)} />
      <IconButton icon="minus" label="Zoom out (S)" disabled={whole} onClick={zoomBy(1 / ZOOM_STEP)} />
      <IconButton icon="fit" label="Show all (0)" disabled={whole} onClick={zoomBy(Infinity)} />
    </span>
  );
}
