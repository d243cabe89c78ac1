import { isRecorded, stepsIn } from '../../../shared/model/page/steps-file.ts';
import { maskText } from '../../../shared/report/redaction/mask-text.ts';

/** What a Recorder export has beside its steps. */
const RECORDING_FIELDS = ['title', 'timeout', 'selectorAttribute'];

/** Says on stderr what it leaves out of a recording. */
export function readSteps(given: unknown, startUrl?: string): unknown[] {
  const { steps, notes } = stepsIn(given, startUrl);
  for (const note of notes) process.stderr.write(`${maskText(note)}\n`);
  return steps;
}

/** A tool's arguments with their steps read. The arguments may themselves be a Recorder export. */
export function withStepsRead(args: Record<string, unknown>, startUrl?: string): Record<string, unknown> {
  if (!Array.isArray(args.steps)) return args;
  const dropped = args.steps.some(isRecorded) ? RECORDING_FIELDS : [];
  const kept = Object.entries(args).filter(([name]) => !dropped.includes(name));
  return { ...Object.fromEntries(kept), steps: readSteps(args.steps, startUrl) };
}
