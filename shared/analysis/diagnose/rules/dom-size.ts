import { count } from '../../../base/units.ts';
import type { Cause, Rule } from '../cause.ts';
import { costOfFrames, ongoingLateFrames, overlaps } from '../frames/late-frames.ts';
import { tasksOf } from '../main-thread.ts';
import { openTrace, tryChange } from '../next-calls.ts';
import { WARNING } from '../thresholds.ts';

const LARGE_DOM = 3000;
const WEIGHT_PER_ELEMENT_MS = 0.01;
/** Their children cannot be skipped with `content-visibility`. */
const TABLE_PARTS = /^(table|tbody|tr|select|svg|g)\b/;

export const domSize: Rule = (recording, path): Cause[] => {
  const { elementCount, widestParent } = recording.page;
  const tasks = tasksOf(recording, 'rendering');
  const frames = ongoingLateFrames(recording).filter((frame) => tasks.some((task) => overlaps(task, frame)));
  if (elementCount < LARGE_DOM) {
    const cost = costOfFrames(recording, path, { tasks, frames }, WARNING.smallPageRenderingMs);
    const title = `Style, layout and paint are slow, although the page has only ${count(elementCount)} elements`;
    const fix = 'Look for costly selectors, very long text, filters and shadows.';
    return cost ? [{ ...cost, rule: 'slow-rendering', title, fix, next: openTrace(recording) }] : [];
  }
  const cost = costOfFrames(recording, path, { tasks, frames });
  if (!cost && !recording.document) return [];
  const severity = cost?.severity ?? 'info';
  // Where a component or an animation explains the work, the size is only its symptom.
  const isLoadedHuge =
    recording.document !== undefined && elementCount >= WARNING.elements && !recording.explainedTasks?.size;
  const parent = widestParent?.element;
  const css =
    parent?.selector &&
    !TABLE_PARTS.test(parent.label) &&
    `${parent.selector}>*{content-visibility:auto;contain-intrinsic-size:auto 50px}`;
  return [
    {
      ...cost,
      rule: 'dom-size',
      severity: severity === 'info' && isLoadedHuge ? 'warning' : severity,
      weight: (cost?.weight ?? 0) + elementCount * WEIGHT_PER_ELEMENT_MS,
      title: `Huge DOM: ${count(elementCount)} elements make style and layout slow`,
      evidence: [
        ...(widestParent
          ? [`${widestParent.element.label} has ${count(widestParent.children)} children.`]
          : []),
        ...(cost?.evidence ?? []),
      ],
      element: parent,
      fix: 'Render only what is in view: paginate or virtualise the list, or use content-visibility: auto.',
      next: css ? tryChange(recording, 'Try it', { css }) : openTrace(recording),
      subjects: recording.document ? [recording.document.url] : [],
    },
  ];
};
