import { z } from 'zod';
import { clip, duration, plural } from '../../base/units.ts';
import { isFailure, type NetworkRequest, statusLabel } from '../../model/network/request.ts';
import { checkSteps } from '../../model/page/check-steps.ts';
import type { NewTab, SlowInteraction } from '../../model/page/readings.ts';
import { stepsSchema } from '../../model/page/steps.ts';
import type { TableSection } from '../../report/report.ts';
import { runSteps } from '../activity.ts';
import { mapStacks } from '../console/console-items.ts';
import { defineTool } from '../tool.ts';

const SLOW_INPUT_MS = 100;

function requestTable(requests: NetworkRequest[]): TableSection {
  return {
    type: 'table',
    title: 'Requests',
    columns: [
      { key: 'id', label: 'ID' },
      { key: 'status', label: 'Status' },
      { key: 'method', label: 'Method' },
      { key: 'url', label: 'URL', unit: 'url' },
      { key: 'durationMs', label: 'Time', unit: 'ms' },
    ],
    rows: requests.map((request) => {
      const { id, method, url, durationMs } = request;
      return { id, status: statusLabel(request), method, url, durationMs };
    }),
    ranks: requests.map((request) =>
      isFailure(request) ? Number.MAX_SAFE_INTEGER : (request.durationMs ?? 60_000),
    ),
    limit: 15,
  };
}

function interactionTable(slow: SlowInteraction[]): TableSection {
  return {
    type: 'table',
    title: 'Slow interactions',
    columns: [
      { key: 'event', label: 'Event' },
      { key: 'element', label: 'Element' },
      { key: 'durationMs', label: 'To next paint', unit: 'ms' },
      { key: 'inputDelayMs', label: 'Input delay', unit: 'ms' },
      { key: 'processingMs', label: 'Handlers', unit: 'ms' },
    ],
    rows: slow.toSorted((a, b) => b.durationMs - a.durationMs).map((interaction) => ({ ...interaction })),
    limit: 5,
  };
}

function describeNewTab({ url, state, targetId }: NewTab): string {
  const address = clip(url, 200);
  if (state === 'blocked') return `The page asked for a new tab at ${address}, but the browser opened none.`;
  if (!targetId) return `Opened a new tab at ${address}. It has closed since, or its site is not allowed.`;
  const silent =
    ' It does not answer, and may show a dialog that opened before PEN attached: reload or close it.';
  return `Opened a new tab at ${address} (target ID ${targetId}). Its requests and errors are not counted here.${state === 'silent' ? silent : ''}`;
}

export const interactTool = defineTool({
  name: 'pen_interact',
  title: 'Use the page',
  description:
    'Run steps as real input; reports new errors, requests and slow interactions. selector: CSS or a ref. ' +
    "text: what to type, the key to press, up/down/top/bottom/px to scroll, text to wait for, accept/dismiss for a dialog, a drag's target, an option, a file to upload.",
  details:
    'See [Steps](steps.md) for selectors, frames and new tabs. A step waits up to 5 s (or its `ms`), not counting long tasks, for its element to be visible, enabled and uncovered, then for the next frame and any page load that it starts. ' +
    "`type` replaces a field's content, or picks a `<select>` option. `wait` takes a selector, a text or `ms`. " +
    '`drag` moves `selector` onto the selector in `text`. `check` ticks a box, or clears it with `text` "off". `select` takes an option\'s value or label. ' +
    '`upload` gives a file input, visible or not, the file at the path in `text`: one that PEN may read, of at most 20 MB. ' +
    'A dialog stays open until a `dialog` step answers it; any other `text` there is the answer to a prompt.',
  schema: z.strictObject({ steps: stepsSchema.min(1) }),
  annotations: { readOnlyHint: false, destructiveHint: true },
  openEnded: true,
  async run({ steps }, context) {
    checkSteps(steps);
    const { collect, info } = await context.browser.page();
    const [since] = await Promise.all([
      collect.networkCursor(),
      collect.watchErrors(),
      collect.timeInteractions(),
    ]);
    const log = await runSteps(context, steps);
    const blocked = (await collect.whereabouts()).dialog !== undefined;
    if (!blocked) await collect.settle({ quietMs: 75, timeoutMs: 1500 });
    const newTabs = await collect.newTabs();
    const [{ url, dialog }, { requests }, errors] = await Promise.all([
      collect.whereabouts(),
      collect.listRequests({ since }),
      collect.takeErrors(),
    ]);
    const slow = dialog
      ? []
      : await collect.slowInteractions({
          expected: log.slowestInputMs >= SLOW_INPUT_MS && log.dialogs.length === 0,
        });
    const { items, notes } = await mapStacks(context, errors);

    const metrics = {
      errors: errors.reduce((sum, error) => sum + error.count, 0),
      requests: requests.length,
      failedRequests: requests.filter(isFailure).length,
      slowInteractions: slow.length,
    };
    const failed = metrics.failedRequests > 0 ? ` (${metrics.failedRequests} failed)` : '';
    const summary = [
      `Done: ${clip(log.done.join('; '), 400)}.`,
      `${plural(metrics.errors, 'new error')}, ${plural(requests.length, 'request')}${failed}, ${plural(slow.length, 'interaction')} over 100ms.`,
      ...(url === info.url ? [] : [`Now at ${url}`]),
      ...newTabs.map(describeNewTab),
      ...log.dialogs.map((answered) => `Dialog ${answered}.`),
    ];
    const untimed = `Input inside a frame is not timed to its paint. The slowest event was handled in ${duration(log.slowestInputMs)}.`;
    const answer = { tool: 'pen_interact', args: { steps: [{ action: 'dialog', text: 'accept' }] } };
    const switchTabs = newTabs.flatMap(({ targetId }) =>
      targetId ? [{ tool: 'pen_select_page', args: { targetId } }] : [],
    );
    const explain = {
      text: 'Find the code behind the slow interaction, with the same steps',
      tool: 'pen_workflow',
      args: { name: 'slow-interaction' },
    };
    return {
      kind: 'interaction',
      title: 'Interaction',
      pageUrl: url,
      metrics,
      summary,
      notes: log.inFrame ? [...notes, untimed] : notes,
      warnings: dialog
        ? [
            `A dialog is open${dialog.isInPopup ? ' in the new tab' : ''} (${dialog.type}: ${JSON.stringify(clip(dialog.message, 200))}); the page waits for an answer.`,
          ]
        : [],
      sections: [
        { type: 'list', title: 'New errors', items: items(url), limit: 10 },
        interactionTable(slow),
        requestTable(requests),
      ],
      next: [...(dialog ? [answer] : slow.length > 0 ? [explain] : []), ...switchTabs],
    };
  },
});
