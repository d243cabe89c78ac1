import { sumOf } from '../../../base/collections.ts';
import { count, duration } from '../../../base/units.ts';
import { isOwnCode } from '../../../model/owners/code-owner.ts';
import { lineIn } from '../../components/source-lines.ts';
import type { Rule } from '../cause.ts';
import { costOfWork } from '../main-thread.ts';
import { nameCode } from '../naming.ts';
import { readCode } from '../next-calls.ts';
import { layoutAfter, tasksDuring } from '../render-tasks.ts';

/** When the first render differs from the server's HTML, React throws that HTML away and builds it again. */
export const hydrationMismatch: Rule = (recording, path) => {
  const { renders } = recording;
  if (!renders?.mismatches.length) return [];
  const [{ stack, components, tag, texts, atMs }] = renders.mismatches;
  const frame = stack.flatMap((index) => renders.frames.at(index) ?? []).find(isOwnCode);
  const component =
    components.flatMap((index) => renders.components.at(index) ?? []).find(({ isOwn }) => isOwn) ??
    renders.components.find(
      ({ location, name }) => location?.url === frame?.url && name === frame?.functionName,
    );
  const written = component?.source?.elements.filter(({ name }) => name === tag) ?? [];
  const location = component ? lineIn(component, written.length === 1 ? written[0].line : undefined) : frame;
  const commit = renders.commits.findLast(({ endMs }) => endMs <= atMs);
  const spans = commit ? [{ startMs: commit.startMs ?? commit.endMs, endMs: commit.endMs }] : [];
  const cost = costOfWork(recording, path, [
    ...new Set([...tasksDuring(recording, spans), ...layoutAfter(recording, spans)]),
  ]);
  const elements = sumOf(commit?.groups ?? [], (group) => group.elements);
  const repaintMs =
    (recording.paint?.atMs ?? 0) > atMs ? (recording.paint?.atMs ?? 0) - (recording.fcpMs ?? atMs) : 0;
  return [
    {
      ...cost,
      rule: 'hydration-mismatch',
      severity: cost?.severity === 'critical' ? 'critical' : 'warning',
      weight: Math.max(cost?.weight ?? 0, repaintMs),
      title: `Hydration mismatch${location ? ` in ${nameCode(recording, location)}` : ''}: React threw the server's HTML away and rendered again`,
      evidence: [
        texts
          ? `The server sent ${JSON.stringify(texts.server)}, and the browser rendered ${JSON.stringify(texts.client)}.`
          : `The first render${tag ? ` of a <${tag}>` : ''} differs from what the server sent.`,
        `${count(elements)} elements were built again${repaintMs > 0 ? `, and the largest paint came ${duration(repaintMs)} after the first` : ''}.`,
      ],
      location,
      fix: 'Render the same on both sides: read window, storage, the clock, the locale or random values in useEffect, and keep the HTML nesting valid.',
      next: readCode(recording, location),
    },
  ];
};
