import { maxBy, sumOf } from '../../../base/collections.ts';
import { duration, percent, plural } from '../../../base/units.ts';
import { FRAME_MS } from '../../../model/trace/frames.ts';
import { type Rule, severityOf } from '../cause.ts';
import { costlyAnimations } from '../frames/animations.ts';
import { placeOfRule, quoteRule } from '../frames/initiators.ts';
import { framesLateInPaint } from '../frames/late-frames.ts';
import { tryWithout } from '../next-calls.ts';
import { WARNING } from '../thresholds.ts';

/** In viewports. The blur behind a header or the shadow of a few cards is less, and is on most healthy pages. */
const LEAST_AREA = 0.5;

const PLAIN: Record<string, string> = { 'mix-blend-mode': 'normal', 'background-attachment': 'scroll' };

/** The trace shows that the time went into pixels, but not into whose: the largest costly effect in view is a guess. */
export const costlyPaint: Rule = (recording) => {
  const effect = maxBy(recording.styling?.effects ?? [], ({ area }) => area);
  const frames = framesLateInPaint(recording);
  if (!effect || effect.area < LEAST_AREA || frames.length === 0) return [];
  if (
    costlyAnimations({ ...recording, explainedTasks: undefined }).some((found) =>
      found.frames.some((frame) => frames.includes(frame)),
    )
  )
    return [];
  const { property, element, elements, area, rule } = effect;
  const dropped = sumOf(frames, (frame) => frame.dropped);
  const rasterMs = sumOf(frames, (frame) => frame.rasterMs);
  const on = elements > 1 ? `${plural(elements, 'element')} such as ${element.label}` : element.label;
  const css = `${rule?.selector ?? element.label}{${property}:${PLAIN[property] ?? 'none'}!important}`;
  return [
    {
      rule: 'costly-paint',
      basis: 'likely',
      severity: severityOf(dropped * FRAME_MS, WARNING.droppedFrames * FRAME_MS),
      weight: dropped * FRAME_MS,
      title: `${property} on ${on}${placeOfRule(recording, rule)} is costly to paint`,
      evidence: [
        `${plural(dropped, 'frame')} dropped while the main thread was free; raster took ${duration(rasterMs)}, and the GPU's time was not measured. Without a GPU, as in headless runs, paint costs far more.`,
        area > 1
          ? `It covers the viewport ${area.toFixed(1)} times over.`
          : `It covers ${percent(area)} of the viewport.`,
        ...quoteRule(rule),
      ],
      location: rule?.location,
      element,
      fix: 'Use a smaller blur on a smaller area, or a ready-made image or translucent colour in its place.',
      next: tryWithout(recording, css),
    },
  ];
};
