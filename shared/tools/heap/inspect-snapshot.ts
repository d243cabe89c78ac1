import { inspectReport } from '../../analysis/heap/reports/inspect-report.ts';
import type { View } from '../../analysis/heap/views/inspect.ts';
import { PenError } from '../../base/pen-error.ts';
import { clip } from '../../base/units.ts';
import type { Capture } from '../../model/captures/capture.ts';
import type { ClassTotal } from '../../model/heap/graph/class-totals.ts';
import type { Report } from '../../report/report.ts';
import type { ToolContext } from '../context.ts';
import { withNotes } from './describe.ts';
import { mapNames } from './map-names.ts';

export async function inspectSnapshot(
  context: ToolContext,
  capture: Capture,
  { view, className, nodeId }: { view: View; className?: string; nodeId?: number },
): Promise<Report> {
  const classes = className === undefined ? undefined : await findClasses(context, capture, className);
  const classIndexes = classes?.map(({ classIndex }) => classIndex);
  const inspection = await context.analysis.heap.inspectSnapshot(capture, { view, classIndexes, nodeId });
  const notes = await mapNames(context, capture, inspection);
  if (classes && classes.length > 1) notes.push(`${classes.length} classes have this name; all are counted.`);
  return withNotes(inspectReport(inspection, capture, classes?.[0].name), notes);
}

/** By the name in the snapshot, by the original name that a source map gives, or by either in any case. */
async function findClasses(context: ToolContext, capture: Capture, className: string): Promise<ClassTotal[]> {
  const classes = await context.analysis.heap.listClasses(capture);
  const generatedNames = classes.map(({ name }) => name);
  await mapNames(context, capture, classes);
  const where = (test: (name: string) => boolean): ClassTotal[] =>
    classes.filter(({ name }, index) => test(name) || test(generatedNames[index]));
  const wanted = className.trim().toLowerCase();
  // A reply shortens long names.
  const start = wanted.endsWith('…') ? wanted.slice(0, -1) : undefined;
  const found = [
    (name: string) => name === className,
    (name: string) => name.toLowerCase() === wanted,
    (name: string) => start !== undefined && name.toLowerCase().startsWith(start),
  ]
    .map(where)
    .find((matches) => matches.length > 0);
  if (found) return found;

  const similar = where((name) => name.toLowerCase().includes(wanted));
  const offered = similar.length > 0 ? similar : classes.filter(({ kind }) => kind === 'object');
  const names = [...new Set(offered.map(({ name }) => clip(name, 60)))].slice(0, 6).join(', ');
  throw new PenError(
    `${capture.id} has no instance of "${clip(className, 80)}".`,
    'None was alive, or the class has another name there, as in minified code.',
    `Give the name of a class in it. ${similar.length > 0 ? 'Similar' : 'Largest'}: ${names}.`,
  );
}
