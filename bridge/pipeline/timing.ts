import type { Step } from '../../shared/tools/pipeline/compose.ts';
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

export const logTimes: Step<Call> = async (call, next) => {
  await next();
  const stages = Object.entries(call.stageMs ?? {}).map(([stage, ms]) => `${stage} ${ms.toFixed(1)}ms`);
  if (stages.length > 0) call.context.log.debug(`${call.tool.name}: ${stages.join(', ')}`);
};
