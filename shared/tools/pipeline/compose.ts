/** Does its part before or after `next`. Not to call `next` ends the pipeline there. */
export type Step<Call> = (call: Call, next: () => Promise<void>) => Promise<void>;

/** Many steps as one. */
export function compose<Call>(steps: Step<Call>[]): Step<Call> {
  return (call, last) => {
    const from = (index: number): Promise<void> =>
      index < steps.length ? steps[index](call, () => from(index + 1)) : last();
    return from(0);
  };
}

/** Takes one branch or the other, then goes on with the steps that follow. */
export function when<Call>(
  applies: (call: Call) => boolean,
  branch: Step<Call>[],
  otherwise: Step<Call>[] = [],
): Step<Call> {
  const [yes, no] = [compose(branch), compose(otherwise)];
  return (call, next) => (applies(call) ? yes : no)(call, next);
}

export function runPipeline<Call>(steps: Step<Call>[], call: Call): Promise<void> {
  return compose(steps)(call, async () => {});
}
