import { RecorderSteps } from './recorder-steps.ts';

const field = (value: unknown, name: string): unknown => Reflect.get(Object(value), name);

export const isRecorded = (step: unknown): boolean =>
  field(step, 'type') !== undefined && field(step, 'action') === undefined;

function flatten(given: unknown): unknown[] {
  const list = Array.isArray(given) ? given : field(given, 'steps');
  return Array.isArray(list) ? list.flatMap(flatten) : [given];
}

/**
 * The steps in a file: a list, one step, `{"steps": […]}` or a DevTools Recorder export. The tool checks them.
 * A recording starts by loading its page; a caller that loads `startUrl` itself replaces that step.
 */
export function stepsIn(given: unknown, startUrl?: string): { steps: unknown[]; notes: string[] } {
  const recorder = new RecorderSteps();
  const items = flatten(given);
  const steps = items.flatMap((item, at) => (isRecorded(item) ? recorder.convert(item, at + 1) : [item]));
  const notes = recorder.skipped;
  if (!startUrl || !isRecorded(items[0]) || field(steps[0], 'action') !== 'goto') return { steps, notes };
  const recordedUrl = String(field(steps[0], 'url'));
  if (recordedUrl.replace(/\/$/, '') !== startUrl.replace(/\/$/, ''))
    notes.push(`The recording starts at ${recordedUrl}; it is run on ${startUrl} instead.`);
  return { steps: steps.slice(1), notes };
}
