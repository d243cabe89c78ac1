import { costlyAnimations } from '../../analysis/diagnose/frames/animations.ts';
import { framesLateInPaint } from '../../analysis/diagnose/frames/late-frames.ts';
import type { Recording } from '../../analysis/diagnose/recording.ts';
import type { Animation, PaintEffect, RuleQuery, Styling } from '../../model/styling/styling.ts';
import type { Page, ToolContext } from '../context.ts';
import { mapStacks } from '../sources/map-stacks.ts';
import { locateRule } from './css-source.ts';

const MOST_RULES = 6;

function queryFor(subject: Animation | PaintEffect, property: string): RuleQuery[] {
  const { backendNodeId } = subject.element;
  if (!('kind' in subject)) return [{ kind: 'declaration', backendNodeId, property }];
  const { kind, name, classes } = subject;
  return kind === 'transition' || kind === 'keyframes'
    ? [{ kind, name, classes, backendNodeId, property }]
    : [];
}

async function addRules(context: ToolContext, page: Page, recording: Recording): Promise<void> {
  const blamed = [
    ...costlyAnimations(recording).map(({ animation, properties }) => ({
      subject: animation,
      property: properties[0],
    })),
    ...(recording.styling?.effects ?? []).map((effect) => ({ subject: effect, property: effect.property })),
  ];
  const asked = blamed
    .flatMap(({ subject, property }) => queryFor(subject, property).map((query) => ({ subject, query })))
    .slice(0, MOST_RULES);
  if (asked.length === 0) return;
  const rules = await page.collect.findCssRules({ queries: asked.map(({ query }) => query) });
  for (const [index, { subject, query }] of asked.entries()) {
    const rule = rules[index];
    if (rule) subject.rule = await locateRule(context, recording.pageUrl, query, rule);
  }
}

async function ask(context: ToolContext, page: Page, recording: Recording): Promise<void> {
  const styling: Styling | undefined = await page.collect.readStyling();
  recording.styling = styling;
  const { frames = [], restyles = [] } = recording.rendering ?? {};
  if (!styling || (restyles.length === 0 && !frames.some(({ dropped }) => dropped > 0))) return;
  await mapStacks(
    context,
    [...styling.changes, ...styling.animations].map(({ stack = [] }) => stack),
  );
  if (framesLateInPaint(recording).length > 0) styling.effects = await page.collect.findPaintEffects();
  await addRules(context, page, recording);
}

/**
 * Adds what the page knows of the causes of its style, layout and paint work, after `watchStyling`. It asks only
 * for what the recording's late frames make worth knowing. A page that has moved on leaves the trace to speak alone.
 */
export async function addStyling(context: ToolContext, page: Page, recording: Recording): Promise<void> {
  await ask(context, page, recording).catch(() => context.signal.throwIfAborted());
}
