import { count } from '../../../base/units.ts';
import type { Task, TraceSummary } from '../../../model/trace/summary.ts';
import { severityOf, sum, type TraceRule, table } from './rule.ts';

const MANY_ELEMENTS = 1500;
const LARGE_PASS_ELEMENTS = 300;
const LEAST_MS = 40;

/** Time that scripts forced is left to the rule on forced reflows. */
const renderingMs = ({ byKind, forcedReflowMs }: Task): number =>
  byKind.style + byKind.layout - forcedReflowMs;

const largeUpdates = ({ tasks }: TraceSummary): Task[] =>
  tasks.filter((task) => task.mostElements >= LARGE_PASS_ELEMENTS && renderingMs(task) >= LEAST_MS);

export const domSize: TraceRule = {
  name: 'dom-size',
  alias: 'DOMSize',
  find(summary) {
    const { dom } = summary;
    const costMs = sum(largeUpdates(summary), renderingMs);
    if (!dom || dom.elements < MANY_ELEMENTS || costMs === 0) return [];
    return [
      {
        severity: severityOf(costMs, 100, 1000),
        title: `Style and layout are slow on a DOM of ${count(dom.elements)} elements`,
        costMs,
        element: dom.widest,
        evidence: [
          `${dom.widest?.label ?? 'One element'} has ${count(dom.mostChildren)} children; the tree is ${dom.depth} deep`,
        ],
        fix: 'Render only what is in view, or set content-visibility: auto on what is not.',
      },
    ];
  },
  details: (summary) => [
    table(
      'DOM',
      {
        elements: ['Elements', 'count'],
        depth: ['Depth', 'count'],
        mostChildren: ['Most children', 'count'],
        widest: ['Of', 'element'],
      },
      summary.dom ? [{ ...summary.dom }] : [],
    ),
    table(
      'Large updates',
      { atMs: ['At', 'ms'], ms: ['Style and layout', 'ms'], elements: ['Elements', 'count'] },
      largeUpdates(summary).map((task) => ({
        atMs: task.startMs,
        ms: renderingMs(task),
        elements: task.mostElements,
      })),
    ),
  ],
};
