import type { CodeLocation } from '../../report/location.ts';
import type { Sample } from './metrics.ts';

export interface RunError {
  text: string;
  location?: CodeLocation;
}

/** One load of the page. */
export interface Run {
  metrics: Sample;
  /** Exceptions, console errors and failed requests, apart from the requests that PEN blocked. */
  errors: RunError[];
  lcpElement?: string;
  /** How much text the page showed at the end. */
  textLength: number;
  /** See `ExperimentCollectors.timeCpu`. Taken only for baselines. */
  cpuMs?: number;
}

export interface NewError extends RunError {
  runs: number;
}

/** Ports, IDs and timestamps differ between loads of the same fault. */
const faultOf = ({ text }: RunError): string => text.replace(/\?\S*/g, '').replace(/\d{4,}/g, '#');

/** The errors that the variant has and the control never had, the most frequent first. */
export function introducedErrors(control: Run[], variant: Run[]): NewError[] {
  const known = new Set(control.flatMap((run) => run.errors.map(faultOf)));
  const found = new Map<string, NewError>();
  for (const run of variant) {
    for (const [fault, error] of new Map(run.errors.map((one) => [faultOf(one), one]))) {
      if (!known.has(fault)) found.set(fault, { ...error, runs: (found.get(fault)?.runs ?? 0) + 1 });
    }
  }
  return [...found.values()].sort((a, b) => b.runs - a.runs);
}
