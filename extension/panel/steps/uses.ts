import { type RecordedStep, toSteps } from '../../../shared/model/page/recorded-steps.ts';
import type { RunRequest } from '../state/runs.ts';

const BASELINE = 'before';

export interface Recorded {
  url: string;
  steps: RecordedStep[];
}

/** What recorded steps can be used for. */
export const USES = {
  interaction: {
    title: 'Diagnose the interaction',
    tool: 'pen_workflow',
    args: { name: 'slow-interaction' },
  },
  jank: { title: 'Diagnose dropped frames', tool: 'pen_workflow', args: { name: 'slow-jank' } },
  renders: { title: 'Count renders', tool: 'pen_renders', args: {} },
  leak: { title: 'Hunt a leak', tool: 'pen_find_leak', args: {} },
  baseline: { title: 'Save a baseline', tool: 'pen_experiment', args: { save: BASELINE } },
  comparison: { title: 'Compare with the baseline', tool: 'pen_experiment', args: { against: BASELINE } },
} satisfies Record<string, RunRequest>;

export type Use = keyof typeof USES;

export const isUse = (name: string): name is Use => Object.hasOwn(USES, name);

/** Every use starts from a new load of the page on which the recording began. */
export function requestFor(use: Use, { url, steps }: Recorded): RunRequest {
  const { title, tool, args } = USES[use];
  return use === 'renders'
    ? { title, tool, args: { steps: toSteps(steps) }, loadFirst: url }
    : { title, tool, args: { ...args, url, steps: toSteps(steps) } };
}

/** The same request as an agent would make it: a line for each call. */
export function agentCall(use: Use, recorded: Recorded): string {
  const { tool, args, loadFirst } = requestFor(use, recorded);
  return [
    loadFirst && `pen_navigate ${JSON.stringify({ url: loadFirst })}`,
    `${tool} ${JSON.stringify(args)}`,
    recorded.steps.some(({ isSecret }) => isSecret) && 'Typing a password was left out of these steps.',
  ]
    .filter(Boolean)
    .join('\n');
}
