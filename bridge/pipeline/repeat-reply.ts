import type { Report } from '../../shared/report/report.ts';
import type { Step } from '../../shared/tools/pipeline/compose.ts';
import type { Call } from './call.ts';
import type { Reply } from './session.ts';

/** All that the later steps read besides the report and the config. */
function circumstancesOf({ tool, context: { budget, browser, account } }: Call): string {
  return JSON.stringify([tool.name, budget, browser.notes(), account.allowance < 1 && account.tokens]);
}

/** Makes the step that answers a report which it has seen before with the reply that it got then. */
export function repeatReply(): Step<Call> {
  const replies = new WeakMap<Report, { circumstances: string; reply: Reply }>();
  return async (call, next) => {
    const { report, context } = call;
    if (!report) return next();
    const circumstances = circumstancesOf(call);
    const known = replies.get(report);
    const outputId = known?.reply.outputId;
    if (known?.circumstances === circumstances && (!outputId || context.outputs.isFresh(outputId))) {
      call.reply = known.reply;
      return;
    }
    await next();
    // An output that could not be stored is tried again.
    if (call.reply && (!call.stored || call.stored.id))
      replies.set(report, { circumstances, reply: call.reply });
  };
}
