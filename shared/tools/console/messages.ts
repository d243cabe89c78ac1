import { z } from 'zod';
import type { Slot } from '../../base/slots.ts';
import { count, plural } from '../../base/units.ts';
import type { ConsoleChanges, ConsoleGroup, ConsoleLevel } from '../../model/console/groups.ts';
import { unwatchedNote } from '../../model/network/shared-workers.ts';
import { withChanges } from '../../protocol/with-changes.ts';
import type { Report } from '../../report/report.ts';
import type { ToolContext } from '../context.ts';
import { openAndCollect } from '../open-and-collect.ts';
import { sameReportOr } from '../same-report.ts';
import { defineTool } from '../tool.ts';
import { mapStacks } from './console-items.ts';

const WEIGHT: Record<ConsoleLevel, number> = { error: 4, warning: 3, info: 2, log: 2, debug: 1 };

/** The last read, so that asking again moves only what is new across the host. */
const LAST_READ: Slot<{ read?: ConsoleChanges }> = { create: () => ({}) };

async function readAll(
  { state, browser }: ToolContext,
  clear?: boolean,
): Promise<ConsoleChanges & { pageUrl: string }> {
  const memory = state.get(LAST_READ);
  const before = memory.read;
  const known = before && { epoch: before.epoch, cursor: before.cursor };
  const { page, result: changes } = await openAndCollect(browser, 'readConsole', { known, clear });
  const kept = before?.epoch === changes.epoch ? before.groups : [];
  const groups = withChanges(kept, changes.groups, (group) => group.first);
  memory.read = clear ? undefined : { ...changes, groups };
  return { ...changes, groups, pageUrl: page.info.url };
}

const total = (groups: ConsoleGroup[]): number => groups.reduce((sum, group) => sum + group.count, 0);

/** The first error is usually the cause of the rest; of anything else the latest matters most. */
const rankOf = ({ level, first, last }: ConsoleGroup, cursor: number): number =>
  WEIGHT[level] * (cursor + 1) + (level === 'error' ? cursor - first : last);

function overview(
  { groups, dropped, mayLackEarly }: ConsoleChanges,
  chosen: ConsoleGroup[],
  cleared?: boolean,
): Pick<Report, 'metrics' | 'summary' | 'warnings'> {
  const at = (name: ConsoleLevel): number => total(groups.filter((group) => group.level === name));
  const metrics = { messages: total(groups), errors: at('error'), warnings: at('warning'), dropped };
  const distinct = groups.length < metrics.messages ? ` (${count(groups.length)} distinct)` : '';
  const summary = [
    `${plural(metrics.messages, 'message')}${distinct}: ${plural(metrics.errors, 'error')}, ${plural(metrics.warnings, 'warning')}.`,
  ];
  if (chosen.length < groups.length) summary.push(`${count(total(chosen))} selected.`);
  if (cleared) summary.push('The buffer is now empty.');
  const warnings = [
    ...(dropped > 0 ? [`${plural(dropped, 'older message')} did not fit the buffer and are gone.`] : []),
    ...(mayLackEarly
      ? ['Of what was logged before PEN attached, the browser kept only the last 1,000. Reload to see all.']
      : []),
  ];
  return { metrics, summary, warnings };
}

export const consoleMessagesTool = defineTool({
  name: 'pen_console_messages',
  title: 'Console messages',
  description: "The page's console and uncaught errors, repeats grouped, with source-mapped stacks.",
  details:
    'Covers the current document with its workers and frames, and what was logged before PEN attached (the browser keeps the last 1,000). When not all fit, errors are kept first, then warnings, then the latest.',
  schema: z.strictObject({
    level: z.enum(['error', 'warning', 'warn', 'info', 'log', 'debug', 'all']).optional(),
    textFilter: z.string().optional(),
    last: z.int().min(1).optional(),
    clear: z.boolean().optional(),
  }),
  annotations: { readOnlyHint: true },
  openEnded: true,
  async run(args, context) {
    const { level = 'all', textFilter, last, clear } = args;
    const read = await readAll(context, clear);
    const { groups, ...edition } = read;
    const wanted = level === 'warn' ? 'warning' : level;
    const needle = textFilter?.toLowerCase();
    const matching = groups.filter(
      (group) =>
        (wanted === 'all' || group.level === wanted) &&
        (!needle || group.text.toLowerCase().includes(needle)),
    );
    const chosen = last ? matching.toSorted((a, b) => a.last - b.last).slice(-last) : matching;
    const { items, locations, notes } = await mapStacks(context, chosen);
    return sameReportOr(context.state, 'console', [edition, args, locations, notes], () => ({
      kind: 'console',
      title: 'Console',
      pageUrl: read.pageUrl,
      ...overview(read, chosen, clear),
      notes: [...notes, ...unwatchedNote(read.sharedWorkers)],
      sections: [
        {
          type: 'list',
          items: items(read.pageUrl),
          ranks: chosen.map((group) => rankOf(group, read.cursor)),
        },
      ],
    }));
  },
});
