import { sumOf } from '../../../base/collections.ts';
import { count, duration } from '../../../base/units.ts';
import { MISMATCH_ERROR, type Mismatch, VUE_MISMATCH_ERROR } from '../../../model/components/render-log.ts';
import { isOwnCode } from '../../../model/owners/code-owner.ts';
import { lineIn } from '../../components/source-lines.ts';
import type { Rule } from '../cause.ts';
import { costOfWork } from '../main-thread.ts';
import { nameCode } from '../naming.ts';
import { readCode } from '../next-calls.ts';
import type { PageError, Recording } from '../recording.ts';
import { layoutAfter, tasksDuring } from '../render-tasks.ts';

function mismatchOf({ renders, errors }: Recording): Mismatch | undefined {
  const isReported = errors.some(({ text }) => VUE_MISMATCH_ERROR.test(text));
  return renders?.mismatches.find(({ isUnconfirmed }) => isReported || !isUnconfirmed);
}

export const isExplainedMismatch = (recording: Recording, { text }: PageError): boolean =>
  (MISMATCH_ERROR.test(text) || VUE_MISMATCH_ERROR.test(text)) && mismatchOf(recording) !== undefined;

/** When the first render differs from the server's HTML, React builds all of it again, and Vue the part that differs. */
export const hydrationMismatch: Rule = (recording, path) => {
  const { renders } = recording;
  const mismatch = mismatchOf(recording);
  if (!renders || !mismatch) return [];
  const { stack, components, tag, texts, atMs } = mismatch;
  const frame = stack.flatMap((index) => renders.frames.at(index) ?? []).find(isOwnCode);
  const component =
    components.flatMap((index) => renders.components.at(index) ?? []).find(({ isOwn }) => isOwn) ??
    renders.components.find(
      ({ location, name }) => location?.url === frame?.url && name === frame?.functionName,
    );
  const written = component?.source?.elements.filter(({ name }) => name === tag) ?? [];
  const location = component ? lineIn(component, written.length === 1 ? written[0].line : undefined) : frame;
  const commit = renders.commits.findLast(({ endMs }) => endMs <= atMs);
  const finding = (outcome: string, effect: string) => ({
    rule: 'hydration-mismatch',
    title: `Hydration mismatch${location ? ` in ${nameCode(recording, location)}` : ''}: ${outcome}`,
    location,
    fix: `Render the same on both sides: read window, storage, the clock, the locale or random values in ${effect}, and keep the HTML nesting valid.`,
    next: readCode(recording, location),
  });
  const difference = texts
    ? `The server sent ${JSON.stringify(texts.server)}, and the browser rendered ${JSON.stringify(texts.client)}.`
    : `The first render${tag ? ` of a <${tag}>` : ''} differs from what the server sent.`;
  if (mismatch.isUnconfirmed)
    return [
      {
        ...finding("Vue replaced a part of the server's HTML", 'onMounted'),
        severity: 'warning',
        weight: 0,
        evidence: [difference],
      },
    ];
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
      ...finding("React threw the server's HTML away and rendered again", 'useEffect'),
      severity: cost?.severity === 'critical' ? 'critical' : 'warning',
      weight: Math.max(cost?.weight ?? 0, repaintMs),
      evidence: [
        difference,
        `${count(elements)} elements were built again${repaintMs > 0 ? `, and the largest paint came ${duration(repaintMs)} after the first` : ''}.`,
      ],
    },
  ];
};
