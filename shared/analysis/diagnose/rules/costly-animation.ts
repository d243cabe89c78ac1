import { plural } from '../../../base/units.ts';
import type { Animation } from '../../../model/styling/styling.ts';
import type { Cause, Rule } from '../cause.ts';
import { type CostlyAnimation, costlyAnimations } from '../frames/animations.ts';
import { initiatorOf, placeOfRule, quoteRule, writerIn } from '../frames/initiators.ts';
import { costOfFrames, shiftsIn, tasksIn } from '../frames/late-frames.ts';
import { tasksOf } from '../main-thread.ts';
import { nameSome } from '../naming.ts';
import { openTrace, readCode, tryWithout } from '../next-calls.ts';
import type { Recording } from '../recording.ts';

const WORK = {
  layout: {
    rule: 'layout-animation',
    effect: 'forces layout',
    fix: 'Animate transform or opacity instead, which need no layout; or take the element out of the flow (position: fixed or absolute), so that the rest of the page stays put.',
  },
  style: {
    rule: 'style-animation',
    effect: 'restyles all that inherits it',
    fix: 'Animate it on the few elements that show it, not on their ancestor; or animate transform or opacity instead.',
  },
  paint: {
    rule: 'paint-animation',
    effect: 'forces a repaint',
    fix: 'Draw the end state once, on a pseudo-element, and animate its opacity or transform instead.',
  },
};

function nameAnimation({ kind, name, rule }: Animation, properties: string[]): string {
  const animated = nameSome(properties);
  if (kind === 'keyframes') return `@keyframes ${name}, which animates ${animated},`;
  if (kind === 'web-animation') return `animate() of ${animated}`;
  if (kind === 'inline-style') return `Setting ${animated}`;
  return /\ball\b/.test(rule?.value ?? '')
    ? `transition: all, which animates ${animated},`
    : `transition: ${animated}`;
}

/** The CSS that turns it off. */
function withoutAnimation({ kind, name, rule }: Animation): string | undefined {
  if (kind === 'keyframes') return `@keyframes ${name}{}`;
  return kind === 'transition' && rule?.selector ? `${rule.selector}{transition:none!important}` : undefined;
}

function describe(recording: Recording, found: CostlyAnimation): Omit<Cause, 'weight' | 'severity'> {
  const { animation, properties, frames, elements, rivals } = found;
  const { kind, element, rule: css } = animation;
  const { rule, effect, fix } = WORK[found.work];
  const initiator = initiatorOf(
    recording,
    kind === 'inline-style' ? writerIn(frames) : animation.stack,
    animation.startMs,
  );
  const on =
    elements > 1 ? `at least ${plural(elements, 'element')} such as ${element.label}` : element.label;
  const place = initiator ? ` from ${initiator.text}` : placeOfRule(recording, css);
  // Scrolling paints too, and the trace does not say whose pixels are whose.
  const scrolls = recording.replay.steps?.some(({ action }) => action === 'scroll');
  const without = withoutAnimation(animation);
  return {
    rule,
    title: `${nameAnimation(animation, properties)} on ${on}${place} ${effect} in every frame`,
    basis: rivals.length > 0 || (found.work === 'paint' && scrolls) ? 'likely' : undefined,
    evidence: [
      ...quoteRule(css),
      ...(rivals.length > 0
        ? [
            `Also running: ${nameSome(
              rivals.map((rival) => `${nameSome(rival.properties)} on ${rival.element.label}`),
              '; ',
            )}.`,
          ]
        : []),
    ],
    location: initiator?.location ?? css?.location,
    element,
    fix,
    next: initiator
      ? readCode(recording, initiator.location)
      : without && recording.replay.url
        ? tryWithout(recording, without)
        : openTrace(recording),
  };
}

export const costlyAnimation: Rule = (recording, path) =>
  costlyAnimations(recording).flatMap((found) => {
    const { frames } = found;
    const cost = costOfFrames(recording, path, {
      frames,
      tasks: tasksIn(tasksOf(recording, 'rendering'), frames),
    });
    if (!cost) return [];
    const cause = describe(recording, found);
    const { shifts, evidence = [] } = shiftsIn(recording, found.work === 'layout' ? frames : [], cost);
    return {
      ...cost,
      ...cause,
      shifts,
      evidence: [...cost.evidence, ...evidence, ...(cause.evidence ?? [])],
    };
  });
