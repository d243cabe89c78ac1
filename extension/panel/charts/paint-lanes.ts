import { firstEndingAfter, type Lanes } from './lanes.ts';
import { type TimeRange, timeTicks } from './time-range.ts';

export const LANE_PX = 18;
export const RULER_PX = 20;
const LABEL_MIN_PX = 28;
/** No glyph of the chart's font is narrower, so a label is cut to this before it is drawn. */
const GLYPH_MIN_PX = 3;

export interface TimeModel extends Lanes {
  totalMs: number;
  label(bar: number): string;
  /** Undefined for grey. */
  hue(bar: number): number | undefined;
  /** Lanes that hold a track's name in place of bars. */
  headings?: Map<number, string>;
  markers?: { label: string; atMs: number }[];
}

export interface Scene {
  range: TimeRange;
  width: number;
  height: number;
  scrollTop: number;
  selectedBar?: number;
  /** Bars that fail it are faded. */
  matches?(bar: number): boolean;
}

interface Brush {
  context: CanvasRenderingContext2D;
  colour(name: string): string;
  xOf(atMs: number): number;
}

function paintLane({ context, colour, xOf }: Brush, model: TimeModel, scene: Scene, lane: number): void {
  const { range, width } = scene;
  const bars = model.lanes[lane];
  const y = RULER_PX + lane * LANE_PX - scene.scrollTop;
  const msPerPx = (range.endMs - range.startMs) / width;
  const [tone, muted, text] = [colour('bar-tone'), colour('bar-muted'), colour('text')];
  let index = firstEndingAfter(model, lane, range.startMs);
  while (index < bars.length && model.startMs[bars[index]] <= range.endMs) {
    const bar = bars[index];
    const left = Math.max(0, xOf(model.startMs[bar]));
    const right = Math.min(width, xOf(model.startMs[bar] + model.durationMs[bar]));
    const barPx = Math.max(model.headings ? 2 : 1, right - left - 0.5);
    const hue = model.hue(bar);
    context.globalAlpha = scene.matches?.(bar) === false ? 0.2 : 1;
    context.fillStyle = hue === undefined ? muted : `hsl(${hue} ${tone})`;
    context.fillRect(left, y, barPx, LANE_PX - 1);
    if (barPx >= LABEL_MIN_PX) {
      context.save();
      context.beginPath();
      context.rect(left, y, barPx - 3, LANE_PX);
      context.clip();
      context.fillStyle = text;
      context.fillText(model.label(bar).slice(0, barPx / GLYPH_MIN_PX), left + 4, y + LANE_PX / 2);
      context.restore();
    }
    // Bars inside the pixel just painted are skipped, so a frame costs the same however many there are.
    index = firstEndingAfter(model, lane, range.startMs + (left + barPx) * msPerPx, index + 1);
  }
  context.globalAlpha = 1;

  const heading = model.headings?.get(lane);
  if (heading) {
    context.fillStyle = colour('subtle');
    context.fillText(heading, 6, y + LANE_PX / 2 + 1);
    context.fillStyle = colour('divider');
    if (lane > 0) context.fillRect(0, y, width, 1);
  }
}

function paintSelection({ context, colour, xOf }: Brush, model: TimeModel, scene: Scene, lane: number): void {
  const bar = scene.selectedBar;
  if (bar === undefined) return;
  const left = Math.max(-2, xOf(model.startMs[bar]));
  const right = Math.min(scene.width + 2, xOf(model.startMs[bar] + model.durationMs[bar]));
  if (right < left) return;
  context.strokeStyle = colour('primary');
  context.lineWidth = 2;
  context.strokeRect(
    left,
    RULER_PX + lane * LANE_PX - scene.scrollTop,
    Math.max(2, right - left),
    LANE_PX - 1,
  );
}

function paintMarkers({ context, colour, xOf }: Brush, model: TimeModel, scene: Scene): void {
  const taken: { left: number; right: number; y: number }[] = [];
  for (const marker of model.markers ?? []) {
    const x = Math.round(xOf(marker.atMs));
    if (x < 0 || x > scene.width) continue;
    const labelPx = context.measureText(marker.label).width + 8;
    const left = x + labelPx > scene.width ? x - labelPx : x;
    let y = RULER_PX + 1;
    // FCP and LCP are often the same paint: stack their labels.
    while (taken.some((other) => other.y === y && left < other.right && left + labelPx > other.left))
      y += LANE_PX;
    taken.push({ left, right: left + labelPx, y });
    context.fillStyle = colour(/CP/.test(marker.label) ? 'good' : 'primary');
    context.fillRect(x, y, 1, scene.height);
    context.fillRect(left, y, labelPx, 15);
    context.fillStyle = colour('surface');
    context.fillText(marker.label, left + 4, y + 8);
  }
}

export function paintLanes(
  canvas: HTMLCanvasElement,
  model: TimeModel,
  scene: Scene,
  selectedLane = 0,
): void {
  const { range, width, height, scrollTop } = scene;
  const context = canvas.getContext('2d');
  if (!context || width === 0) return;
  canvas.width = width * devicePixelRatio;
  canvas.height = height * devicePixelRatio;
  context.scale(devicePixelRatio, devicePixelRatio);
  const style = getComputedStyle(canvas);
  context.font = `11px ${style.fontFamily}`;
  context.textBaseline = 'middle';
  const brush: Brush = {
    context,
    colour: (name) => style.getPropertyValue(`--${name}`),
    xOf: (atMs) => ((atMs - range.startMs) / (range.endMs - range.startMs)) * width,
  };

  const ticks = timeTicks(range, width);
  context.fillStyle = brush.colour('chart-grid');
  for (const tick of ticks) context.fillRect(Math.round(brush.xOf(tick.atMs)), 0, 1, height);
  const endLane = Math.min(model.lanes.length, Math.ceil((scrollTop + height - RULER_PX) / LANE_PX));
  for (let lane = Math.floor(scrollTop / LANE_PX); lane < endLane; lane++)
    paintLane(brush, model, scene, lane);
  paintSelection(brush, model, scene, selectedLane);
  paintMarkers(brush, model, scene);

  context.fillStyle = brush.colour('bar');
  context.fillRect(0, 0, width, RULER_PX - 1);
  context.fillStyle = brush.colour('subtle');
  for (const tick of ticks) {
    const x = brush.xOf(tick.atMs) + 4;
    if (x + context.measureText(tick.label).width < width) context.fillText(tick.label, x, RULER_PX / 2);
  }
}
