import { abortable, within } from '../../shared/base/waiting.ts';
import type { Step } from '../../shared/tools/pipeline/compose.ts';
import type { Call } from './call.ts';
import { stillRunning } from './jobs.ts';

export const OUTPUT_TOOL = 'pen_output';

export const namesJob = ({ tool, args }: Call): boolean =>
  tool.name === OUTPUT_TOOL && String(args?.id).startsWith('job-');

/** A job's reply has been through the pipeline, so it is passed on as it is. A query goes on to its stored output. */
export const awaitJob: Step<Call> = async (call, next) => {
  const { jobs, signal, progress } = call.context;
  const { id, cancel, ...query } = call.args ?? {};
  const job = jobs.get(String(id));
  if (cancel) job.cancel();
  progress(`Waiting for ${job.tool}`);
  const reply = await within(jobs.patienceMs, abortable(job.done, signal), () => stillRunning(job));
  if (reply.outputId && (Object.keys(query).length > 0 || call.maxOutputLines)) {
    call.args = { ...query, id: reply.outputId };
    await next();
  } else call.reply = reply;
};
