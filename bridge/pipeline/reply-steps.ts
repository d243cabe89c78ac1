import { PenError, toPenError } from '../../shared/base/pen-error.ts';
import { bytes, count, percent, plural } from '../../shared/base/units.ts';
import { MAX_BUDGET } from '../../shared/report/budget/budget.ts';
import { describeLoss, Layout, type Notice } from '../../shared/report/format/render.ts';
import { maskReport } from '../../shared/report/redaction/mask-report.ts';
import type { Report } from '../../shared/report/report.ts';
import type { Step } from '../../shared/tools/pipeline/compose.ts';
import type { Call } from './call.ts';

/** A step that edits the report. */
const revise =
  (edit: (report: Report, call: Call) => Report): Step<Call> =>
  (call, next) => {
    call.report &&= edit(call.report, call);
    return next();
  };

const warn = (report: Report, warning: string): Report => ({
  ...report,
  warnings: [...(report.warnings ?? []), warning],
});

export const addBrowserNotes = revise((report, { context }) => {
  const notes = context.browser.notes();
  return notes.length > 0 ? { ...report, notes: [...notes, ...(report.notes ?? [])] } : report;
});

export const mask = revise(maskReport);

export const flagEmpty = revise((report, { rules: { minLength = 0 } }) => {
  const { summary, findings, sections, verdict } = report;
  const content = new Layout({
    kind: report.kind,
    title: '',
    metrics: {},
    summary,
    findings,
    sections,
    verdict,
  });
  const length = content.fullText().slice('# \n'.length).trim().length;
  if (length >= minLength || report.images?.length) return report;
  return warn(
    report,
    `The result is empty or nearly so: ${plural(length, 'character')}, under the minimum of ${count(minLength)}.`,
  );
});

export const warnOfSpending = revise((report, { context: { account } }) => {
  const { tokens, totalTokens = Infinity } = account;
  const spent = `${count(tokens)} of ${count(totalTokens)} tokens spent (${percent(tokens / totalTokens)})`;
  return warn(report, `${spent}: default budgets are tightened.`);
});

export const layOut: Step<Call> = (call, next) => {
  call.layout = call.report && new Layout(call.report, call.rules.keep);
  return next();
};

export const measure: Step<Call> = (call, next) => {
  call.overflows = call.layout?.fitsWhole(call.context.budget) === false;
  return next();
};

/** A failure to store is not a failure of the call. */
export const store: Step<Call> = async (call, next) => {
  const { tool, report, layout, context } = call;
  try {
    if (report && layout) call.stored = { id: await context.outputs.save(tool.name, report, layout) };
  } catch (error) {
    call.stored = { failure: toPenError(error) };
    context.log.warn(toPenError(error).message);
  }
  await next();
};

/** Without a stored copy there would be nothing to point to, so the reply is cut instead. */
export const block: Step<Call> = async ({ stored, layout, context: { budget } }, next) => {
  if (!stored?.id || !layout?.exceeds(budget)) return next();
  throw new PenError(
    `The output (${plural(layout.lineCount, 'line')}) is over its budget and was withheld. It is stored as ${stored.id}.`,
    `The config sets onOverflow to "block", with a budget of ${plural(budget.lines, 'line')}, ${bytes(budget.bytes)} and ${count(budget.tokens)} tokens.`,
    `Read it with pen_output {"id":"${stored.id}"} and start, end, search or jq, or ask for less.`,
  );
};

function noticeFor({ stored, rules, tool, report, context }: Call): Notice {
  if (!stored) {
    const more = context.budget.bytes < MAX_BUDGET.bytes ? ', or raise maxOutputLines' : '';
    return (loss) => `${describeLoss(loss)} Narrow the query${more}.`;
  }
  if (stored.id === undefined)
    return (loss) => `${describeLoss(loss)} The rest was not kept. ${stored.failure.what}`;
  const { id } = stored;
  const { notice } = rules;
  if (notice)
    return (loss) => {
      const fields = new Map(
        Object.entries({ ...loss, omitted: loss.total - loss.shown, id, tool: tool.name }),
      );
      const show = (value?: string | number): string =>
        typeof value === 'number' ? count(value) : (value ?? '');
      return notice.replace(/\{(\w+)\}/g, (_, name) => show(fields.get(name)));
    };
  if (report?.sections?.some((section) => section.type === 'json'))
    return (loss) => `${describeLoss(loss)} Query it: pen_output {"id":"${id}"} with jq or search`;
  return (loss) =>
    `${describeLoss(loss)} More: pen_output {"id":"${id}","start":${loss.start}}, or with search or jq`;
}

export const fitToBudget: Step<Call> = (call, next) => {
  const { report, layout, context } = call;
  const text = layout?.render(context.budget, noticeFor(call)) ?? '';
  call.reply = { text, images: report?.images ?? [], isError: false, report, outputId: call.stored?.id };
  return next();
};
