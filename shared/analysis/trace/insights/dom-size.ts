import type { Task, TraceSummary } from '../../../model/trace/summary.ts';
import { type Insight, table } from './insight.ts';

const LARGE_PASS_ELEMENTS = 300;
const LEAST_MS = 40;

/** Time that scripts forced is left to the rule on forced reflows. */
const renderingMs = ({ byKind, forcedReflowMs }: Task): number =>
  byKind.style + byKind.layout - forcedReflowMs;

const largeUpdates = ({ tasks }: TraceSummary): Task[] =>
  tasks.filter((task) => task.mostElements >= LARGE_PASS_ELEMENTS && renderingMs(task) >= LEAST_MS);

export const domSize: Insight = {
  name: 'dom-size',
  alias: 'DOMSize',
  rules: ['slow-rendering', 'page-restyle', 'rebuilt-list'],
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
