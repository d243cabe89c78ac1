import { z } from 'zod';
import { PenError } from '../../../shared/base/pen-error.ts';
import type { Report } from '../../../shared/report/report.ts';
import { defineTool } from '../../../shared/tools/tool.ts';
import { OUTPUT_TOOL } from '../../pipeline/await-job.ts';
import type { BridgeContext, BridgeTool } from '../../pipeline/context.ts';
import { showJq } from './jq.ts';
import { showList } from './list.ts';
import { showRange } from './range.ts';
import { showMatches } from './search.ts';

const refuse = (why: string, next: string): PenError =>
  new PenError('These parameters of pen_output do not go together.', why, next);

const declaration = defineTool({
  name: OUTPUT_TOOL,
  title: 'Read a stored output',
  description:
    'Read what a reply left out, by lines (negative: from the end), regex or jq. Waits on a job ID. No id: list.',
  details: 'See [output.md](output.md).',
  schema: z.strictObject({
    id: z.string().optional(),
    start: z.int().optional(),
    end: z.int().optional(),
    column: z.int().optional(),
    search: z.string().max(2000).optional(),
    context: z.int().min(0).max(100).optional(),
    occurrence: z.int().min(1).optional(),
    jq: z.string().max(10_000).optional(),
    cancel: z.boolean().optional(),
  }),
  annotations: { readOnlyHint: true },
  openEnded: true,
  async run({ id, search, jq, cancel, column, ...rest }, context: BridgeContext): Promise<Report> {
    const { outputs, captures, jobs, budget } = context;
    if (cancel) throw refuse('Only a job can be cancelled.', 'Give its job-… ID, or leave out cancel.');
    if (jq && search)
      throw refuse('jq and search were both given.', 'Use one; in jq, select(test("…")) searches.');
    if (!id && (jq || search))
      throw refuse(
        'A query needs an id.',
        'Give the out-… ID from the reply; with no parameters pen_output lists them.',
      );
    if (!id)
      return showList(
        { outputs: await outputs.list(), captures: await captures.list(), jobs: jobs.list() },
        rest,
        budget,
      );
    if (/^(trace|cpu|heap|har)-/.test(id))
      throw new PenError(
        `${id.slice(0, 80)} is a capture, not an output.`,
        'pen_output reads the text of replies.',
        'Give it to pen_open as file.',
      );
    if (jq) return showJq(id, jq, context);
    const text = await outputs.text(id);
    return search
      ? showMatches(text, { id, search, ...rest }, context)
      : showRange(text, { id, column, ...rest }, budget);
  },
});

/** What jq gives is new, and may be large: it is cut and stored like any other value. */
export const outputTool: BridgeTool = { ...declaration, boundsItself: (args) => !args.jq };
