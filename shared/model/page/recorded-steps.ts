import type { Step } from './steps.ts';

/** The way to an element: one entry for each document from the top, and in it one selector for each shadow tree. */
export type ElementPath = string[][];

/** Something that the user did. It keeps apart what a step joins into one selector, as Playwright needs the parts. */
export interface RecordedStep extends Pick<Step, 'action' | 'text' | 'url'> {
  target?: ElementPath;
  dropTarget?: ElementPath;
  /** Typing into a password field or the like. It has no text. */
  isSecret?: boolean;
}

export const selectorOf = (path: ElementPath): string => path.flat().join(' >>> ');

const sameTarget = (a: RecordedStep, b: RecordedStep): boolean =>
  JSON.stringify(a.target) === JSON.stringify(b.target);

/** Adds a step, joined with those before it where they are one gesture: the keys of a word, the turns of a wheel. */
export function addStep(steps: RecordedStep[], step: RecordedStep): RecordedStep[] {
  const last = steps.at(-1);
  if (step.action === 'dblclick') {
    const clicks = steps
      .slice(-2)
      .filter((earlier) => earlier.action === 'click' && sameTarget(earlier, step));
    return clicks.length === 2 ? [...steps.slice(0, -2), step] : steps;
  }
  if (last?.action !== step.action || !sameTarget(last, step)) return [...steps, step];
  if (step.action === 'type' || step.action === 'select') return steps.with(-1, step);
  const [before, now] = [Number(last.text), Number(step.text)];
  if (step.action === 'scroll' && before * now > 0)
    return steps.with(-1, { ...step, text: String(before + now) });
  return [...steps, step];
}

/** As tools take them. A secret's step is left out: any text in its place would be a wrong password. */
export function toSteps(recorded: RecordedStep[]): Step[] {
  return recorded
    .filter(({ isSecret }) => !isSecret)
    .map(({ action, target, dropTarget, text = dropTarget && selectorOf(dropTarget), url }) => ({
      action,
      ...(target && { selector: selectorOf(target) }),
      ...(text !== undefined && { text }),
      ...(url !== undefined && { url }),
    }));
}
