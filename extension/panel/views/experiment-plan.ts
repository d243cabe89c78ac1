import { toSteps } from '../../../shared/model/page/recorded-steps.ts';
import type { RunRequest } from '../state/runs.ts';
import type { Recorded } from '../steps/uses.ts';

/** The experiment form's fields. Patterns are one to a line. */
export interface ExperimentPlan {
  block: string;
  defer: string;
  css: string;
  runs: string;
}

const patterns = (text: string): string[] | undefined => {
  const lines = text.split('\n').flatMap((line) => line.trim() || []);
  return lines.length > 0 ? lines : undefined;
};

export function changesNothing({ block, defer, css }: ExperimentPlan): boolean {
  return `${block}${defer}${css}`.trim() === '';
}

export function experimentOf(plan: ExperimentPlan, recorded?: Recorded): RunRequest {
  const { block, defer, css, runs } = plan;
  const args = {
    block: patterns(block),
    defer: patterns(defer),
    css: css.trim() || undefined,
    runs: Number(runs),
    ...(recorded && { url: recorded.url, steps: toSteps(recorded.steps) }),
  };
  return { tool: 'pen_experiment', args, title: 'Experiment' };
}

/** The form for a call that was started elsewhere, such as from a finding. */
export function planOf({ block, defer, css, runs = 5 }: Record<string, unknown>): ExperimentPlan {
  const lines = (value: unknown): string => (Array.isArray(value) ? value.join('\n') : '');
  return {
    block: lines(block),
    defer: lines(defer),
    css: typeof css === 'string' ? css : '',
    runs: String(runs),
  };
}

/** Without the query, which may differ on every load and may have been masked. */
export function tryWithout(url: string): RunRequest {
  const { origin, pathname } = new URL(url);
  // A pattern without `*` would also block every URL that merely begins like this one.
  return { tool: 'pen_experiment', args: { block: [`*${origin}${pathname}`] }, title: 'Experiment' };
}
