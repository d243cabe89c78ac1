import type { Step } from '../../shared/pipeline/compose.ts';
import type { Call } from './call.ts';

/** Adds the time that a step takes before it hands on to the call's total for that stage. */
export function timed(stage: string, step: Step<Call>): Step<Call> {
  return (call, next) => {
    const start = performance.now();
    return step(call, () => {
      call.stageMs = { ...call.stageMs, [stage]: (call.stageMs?.[stage] ?? 0) + performance.now() - start };
      return next();
    });
  };
}

export const logTimes: Step<Call> = ({ tool, context, stageMs = {} }, next) => {
  const stages = Object.entries(stageMs).map(([stage, ms]) => `${stage} ${ms.toFixed(1)}ms`);
  context.log.debug(`${tool.name}: ${stages.join(', ')}`);
  return next();
};
