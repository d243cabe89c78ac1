import { sumOf } from '../../base/collections.ts';
import { duration } from '../../base/units.ts';
import { buildOf } from '../../model/owners/build.ts';
import type { Explanation } from '../components/explain/case.ts';
import type { RenderTimer } from '../components/render-time.ts';
import type { RenderPass } from '../components/render-tree.ts';
import { type Cause, severityOf } from './cause.ts';
import type { Segment } from './critical-path.ts';
import { cappedMs, costOfWork, kindOf } from './main-thread.ts';
import { readCode } from './next-calls.ts';
import { lengthOf, type Recording } from './recording.ts';
import { layoutAfter, overlap, tasksDuring } from './render-tasks.ts';
import type { readerOf } from './script/culprit.ts';

/** Rendering explains a task from this share of its script on. The rest is mostly effects and event dispatch. */
const EXPLAINING_SHARE = 0.4;
/** One of several faults in the same tasks is told from this share on. */
const TOLD_SHARE = 0.2;
const LEAST_MS = 15;

/** Something to fix, before it is known whether the user felt it. */
export interface Suspect {
  passes: RenderPass[];
  ms: number;
  warningMs: number;
  /** It made many elements, so the layout after it is its cost too. */
  causesLayout?: boolean;
  /** It is a fault even in short tasks, from this much on. */
  anywayFromMs?: number;
  explain(): Explanation;
}

export interface RenderCostContext {
  recording: Recording;
  path: Segment[];
  timer: RenderTimer;
  reader: ReturnType<typeof readerOf>;
  /** The time of all faults in each commit. */
  faultMs: Map<RenderPass, number>;
}

/** Makes a finding of a suspect if the user felt it. */
export function weigh(
  { recording, path, timer, reader, faultMs }: RenderCostContext,
  suspect: Suspect,
): Cause[] {
  const { passes, ms, causesLayout, anywayFromMs = Number.POSITIVE_INFINITY } = suspect;
  if (ms < LEAST_MS) return [];
  const during = tasksDuring(recording, passes);
  const scriptMs = sumOf(during, (task) => task.scriptMs);
  const sharing = [...faultMs].filter(([pass]) => during.some((task) => overlap(task, pass)));
  const allMs = Math.max(
    ms,
    sumOf(sharing, ([, each]) => each),
  );
  // A slow handler or effect in the same task is a cause of its own, for a later rule to name.
  const explains = allMs >= scriptMs * EXPLAINING_SHARE && timer.ownMsOutside(during) < allMs / 2;
  const share = Math.min(1, ms / (explains ? allMs : scriptMs));
  const layouts = causesLayout && explains ? layoutAfter(recording, passes) : [];
  const scripts = during.filter((task) => causesLayout || task.scriptMs >= task.renderMs / 2);
  const tasks = [...new Set([...scripts, ...layouts])].filter((task) => kindOf(recording, task) !== 'reflow');
  const layoutMs = causesLayout ? sumOf(tasks, ({ renderMs }) => renderMs) : 0;

  const work = reader.during(during.length > 0 ? during : passes);
  const isStarting = recording.document && passes[0].endMs < (recording.interactions[0]?.startMs ?? Infinity);
  const excusedMs = work.devOnlyMs + (isStarting && buildOf(recording).development ? work.frameworkMs : 0);
  const inProduction = 1 - excusedMs / (work.scriptMs + layoutMs || 1);
  // A loop of the user's may watch the clock, and take as long with any share of a core.
  const byCpu = work.frameworkMs + sumOf(work.libraries, (library) => library.ms) > work.scriptMs / 2;
  const felt = { share: share * inProduction, byCpu };
  const cost = share >= TOLD_SHARE ? costOfWork(recording, path, tasks, suspect.warningMs, felt) : undefined;
  const countedShare = sumOf(during, (task) => cappedMs(recording, task)) / sumOf(during, lengthOf) || 1;
  const anyway = severityOf(ms * countedShare * inProduction, anywayFromMs);
  if (!cost && anyway === 'info') return [];

  const { evidence, ...finding } = suspect.explain();
  const severity = cost && cost.severity !== 'info' ? cost.severity : anyway;
  const layout = `${duration(layoutMs)} of it is style and layout for the new elements.`;
  return [
    {
      ...finding,
      severity,
      costMs: Math.round(ms + layoutMs),
      weight: Math.max((cost?.weight ?? 0) * share, severity === 'info' ? 0 : ms * countedShare),
      evidence: [
        ...evidence,
        ...(layoutMs >= LEAST_MS ? [layout] : []),
        ...(explains && cost ? cost.evidence : []),
      ],
      next: readCode(recording, finding.location),
      // Several remarks must not hide what is a problem as a whole.
      ...(explains && (severity !== 'info' || share > 1 - TOLD_SHARE) && { tasks, claims: cost?.claims }),
    },
  ];
}
