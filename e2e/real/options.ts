import { selectTrials, type Trial } from './trials.ts';

export const TEXT = { type: 'string' } as const;
export const FLAG = { type: 'boolean' } as const;

/** What every command takes. */
export const SELECTION = { workflow: TEXT, app: TEXT, repeat: TEXT };

export const chosenTrials = (
  parts: string[],
  { workflow, app }: { workflow?: string; app?: string },
): Trial[] => selectTrials({ parts, workflows: workflow?.split(','), apps: app?.split(',') });

export function countOf(option: string, value: string | undefined, fallback: number): number {
  const count = Number(value ?? fallback);
  if (Number.isInteger(count) && count > 0) return count;
  throw new Error(`--${option} takes a whole number above 0, not "${value}".`);
}
