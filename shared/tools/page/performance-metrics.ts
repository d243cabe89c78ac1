import { z } from 'zod';
import { bytes, count, duration } from '../../base/units.ts';
import type { Row } from '../../report/report.ts';
import { defineTool } from '../tool.ts';

interface Counter {
  key: string;
  label: string;
  value: number;
  format(value: number): string;
  /** Above this it is worth a look. */
  high?: number;
}

/** Over a shorter time, the work counters say nothing about the page. */
const MIN_WINDOW_MS = 500;

function toRow({ label, value, format, high }: Counter): Row {
  const judged = high !== undefined && value > high ? `⚠ over ${format(high)}` : 'ok';
  return { counter: label, value: format(value), status: high === undefined ? '' : judged };
}

export const performanceMetricsTool = defineTool({
  name: 'pen_performance_metrics',
  title: 'Performance counters',
  description: 'Quick counters with a status: heap, DOM size, listeners, script and layout time.',
  details:
    "Heap, node, listener and document counts are the renderer process's, and include garbage not yet collected. " +
    'The browser counts script, layout and style work only from the first call on a tab, and from each navigation after it.',
  schema: z.strictObject({}),
  annotations: { readOnlyHint: true },
  lines: 50,
  async run(_args, context) {
    const page = await context.browser.page();
    const [{ all, sinceMs, ...now }, dom] = await Promise.all([
      page.collect.counters(),
      page.collect.domShape(),
    ]);
    const sizes: Counter[] = [
      { key: 'heapUsedBytes', label: 'JS heap used', value: now.heapUsedBytes, format: bytes, high: 100e6 },
      { key: 'heapTotalBytes', label: 'JS heap reserved', value: now.heapTotalBytes, format: bytes },
      { key: 'domElements', label: 'DOM elements', value: dom.elements, format: count, high: 1400 },
      { key: 'domDepth', label: 'DOM depth', value: dom.depth, format: count, high: 32 },
      { key: 'domNodes', label: 'Nodes, detached included', value: now.nodes, format: count, high: 10_000 },
      { key: 'listeners', label: 'Event listeners', value: now.listeners, format: count, high: 2000 },
      { key: 'documents', label: 'Documents', value: all.Documents, format: count, high: 30 },
      { key: 'frames', label: 'Frames', value: all.Frames, format: count, high: 15 },
    ];
    const time = (key: string, label: string, seconds: number, share: number): Counter => ({
      key,
      label,
      value: seconds * 1000,
      format: duration,
      high: sinceMs * share,
    });
    const work: Counter[] = [
      time('taskMs', 'Main thread busy', all.TaskDuration, 0.5),
      time('scriptMs', 'Script', all.ScriptDuration, 0.3),
      time('layoutMs', 'Layout', all.LayoutDuration, 0.1),
      time('styleMs', 'Style', all.RecalcStyleDuration, 0.1),
      { key: 'layouts', label: 'Layouts', value: all.LayoutCount, format: count },
      {
        key: 'styleRecalculations',
        label: 'Style recalculations',
        value: all.RecalcStyleCount,
        format: count,
      },
    ];
    const measured = sinceMs >= MIN_WINDOW_MS;
    const counters = measured ? [...sizes, ...work] : sizes;
    const columns = ['Counter', 'Value', 'Status'].map((label) => ({ key: label.toLowerCase(), label }));
    return {
      kind: 'metrics',
      title: 'Performance counters',
      pageUrl: page.info.url,
      metrics: Object.fromEntries(counters.map(({ key, value }) => [key, value])),
      notes: [
        measured
          ? `Script, layout and style figures cover the last ${duration(sinceMs)}.`
          : 'Script, layout and style work is not measured yet: counting has just begun. Use the page, then call again.',
      ],
      sections: [{ type: 'table', columns, rows: counters.map(toRow) }],
    };
  },
});
