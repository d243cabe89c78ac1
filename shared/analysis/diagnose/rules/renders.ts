import { groupBy, sumOf } from '../../../base/collections.ts';
import { duration } from '../../../base/units.ts';
import {
  effectChainsOf,
  explainChains,
  extraMsOf,
  isLoop,
  totalMsOf,
} from '../../components/effect-chains.ts';
import type { Explanation } from '../../components/explain/case.ts';
import { explain } from '../../components/explain/index.ts';
import { FAULT_KINDS, type Fault, faultsOf } from '../../components/faults.ts';
import { RenderTimer } from '../../components/render-time.ts';
import { originOf, type RenderPass, subtreeOf, toPasses } from '../../components/render-tree.ts';
import { type Cause, measured, type Rule } from '../cause.ts';
import type { Segment } from '../critical-path.ts';
import { believedMs, costOfWork, kindOf } from '../main-thread.ts';
import { readCode } from '../next-calls.ts';
import { lengthOf, type Recording } from '../recording.ts';
import { layoutAfter, overlap, tasksDuring } from '../render-tasks.ts';
import { WARNING } from '../thresholds.ts';

/** Rendering explains a task from this share of its script on. The rest is mostly effects and event dispatch. */
const EXPLAINING_SHARE = 0.4;
/** One of several faults in the same tasks is told from this share on. */
const TOLD_SHARE = 0.2;
const LEAST_MS = 15;
const FRAME_MS = 16;
/** This many new elements explain the layout that follows. */
const MANY_ELEMENTS = 500;

/** Something to fix, before it is known whether the user felt it. */
interface Suspect {
  passes: RenderPass[];
  ms: number;
  /** It made many elements, so the layout after it is its cost too. */
  causesLayout?: boolean;
  /** It is a fault even in short tasks, from this much on. */
  anywayFromMs?: number;
  explain(): Explanation;
}

export const isRenderRule = (rule: string): boolean =>
  [...FAULT_KINDS, 'effect-cascade', 'effect-loop', 'hydration-mismatch'].includes(rule);

/** Faults with one fix. */
function fixKeyOf({ kind, node, reasons }: Fault, components: unknown[]): string {
  const provider = node.pass.nodes[reasons.at(0)?.provider ?? -1];
  const { component } = kind === 'state-too-high' ? originOf(node) : (provider ?? node);
  return `${kind} ${components.indexOf(component)}`;
}

function occasionOf({ interactions }: Recording, passes: RenderPass[]): string {
  const inputs = passes.map((pass) => interactions.findLast((each) => overlap(each, pass)));
  if (new Set(inputs).size < passes.length || inputs.includes(undefined)) return 'update';
  return inputs.every((input) => input?.type.startsWith('key')) ? 'key' : 'input';
}

function judge(
  recording: Recording,
  path: Segment[],
  suspect: Suspect,
  faultMs: Map<RenderPass, number>,
): Cause[] {
  const { passes, ms, anywayFromMs = Number.POSITIVE_INFINITY } = suspect;
  if (ms < LEAST_MS) return [];
  const during = tasksDuring(recording, passes);
  const scriptMs = sumOf(during, (task) => task.scriptMs);
  const sharing = [...faultMs].filter(
    ([pass]) => passes.includes(pass) || during.some((task) => overlap(task, pass)),
  );
  const allMs = Math.max(
    ms,
    sumOf(sharing, ([, each]) => each),
  );
  const explains = allMs >= scriptMs * EXPLAINING_SHARE;
  const share = ms / (explains ? allMs : scriptMs);
  const layouts = suspect.causesLayout && explains ? layoutAfter(recording, passes) : [];
  const scripts = during.filter((task) => suspect.causesLayout || task.scriptMs >= task.renderMs / 2);
  const tasks = [...new Set([...scripts, ...layouts])].filter((task) => kindOf(recording, task) !== 'reflow');
  const cost = share >= TOLD_SHARE ? costOfWork(recording, path, tasks) : undefined;
  const believed =
    during.length > 0 ? sumOf(during, (task) => believedMs(recording, task)) / sumOf(during, lengthOf) : 1;
  const isFaultAnyway = ms * believed >= anywayFromMs;
  if (!cost && !isFaultAnyway) return [];

  const layoutMs = suspect.causesLayout ? sumOf(tasks, ({ renderMs }) => renderMs) : 0;
  const isMain = cost !== undefined && (explains ? share >= 1 / 3 : ms * believed >= WARNING.delayMs);
  const { evidence, ...finding } = suspect.explain();
  const severity = isMain ? cost.severity : 'info';
  return [
    {
      ...finding,
      costMs: Math.round(ms + layoutMs),
      weight: Math.max((cost?.weight ?? 0) * share, isFaultAnyway ? ms : 0),
      severity:
        severity === 'info' && isFaultAnyway ? measured(ms * believed, anywayFromMs).severity : severity,
      evidence: [
        ...evidence,
        ...(layoutMs >= LEAST_MS
          ? [`${duration(layoutMs)} of it is style and layout for the new elements.`]
          : []),
        ...(explains && cost ? cost.evidence : []),
      ],
      next: readCode(recording, finding.location),
      ...(explains && { tasks, claims: cost?.claims }),
    },
  ];
}

/** Renders that were needless, too many or too costly, each traced to the line that would stop it. */
export const renders: Rule = (recording, path) => {
  const { renders: log, profile, pageUrl, interactions } = recording;
  if (!log || !profile || log.commits.length === 0) return [];
  const timer = new RenderTimer(log, profile);
  const all = toPasses(log);
  timer.time(all);

  const chains = effectChainsOf(all);
  const inChains = new Set(chains.flatMap(({ passes }) => passes));
  const byEffect = groupBy(chains, ({ places: [{ url, line }] }) => `${line} ${url}`);
  const fromEffects = [...byEffect.values()].map(
    (alike): Suspect => ({
      passes: alike.flatMap(({ passes }) => passes),
      ms: sumOf(alike, totalMsOf),
      anywayFromMs:
        alike.some(isLoop) || sumOf(alike, extraMsOf) >= WARNING.delayMs ? WARNING.delayMs : undefined,
      explain: () => explainChains(alike, pageUrl),
    }),
  );

  const faults = all.filter((pass) => !inChains.has(pass)).flatMap(faultsOf);
  const fromFaults = [...groupBy(faults, (fault) => fixKeyOf(fault, log.components)).values()].map(
    (alike): Suspect => {
      const [{ kind }] = alike;
      const passes = [...new Set(alike.map(({ node }) => node.pass))];
      const ms = sumOf(alike, (fault) => fault.ms);
      const elements = sumOf(alike, ({ node }) => sumOf(subtreeOf(node), (each) => each.elements));
      // A render that fills a frame after each scroll, move or tick is felt as stutter, though no task is long.
      const stutters = passes.length >= WARNING.stutteringRenders && ms / passes.length >= FRAME_MS;
      const isSteady = stutters && !passes.some((pass) => interactions.some((each) => overlap(each, pass)));
      return {
        passes,
        ms,
        causesLayout: ['long-list', 'remount', 'index-key'].includes(kind) && elements >= MANY_ELEMENTS,
        anywayFromMs:
          kind === 'costly-hydration' ? WARNING.hydrationMs : isSteady ? WARNING.delayMs : undefined,
        explain: () =>
          explain(alike, { pageUrl, renders: log, timer, occasion: occasionOf(recording, passes) }),
      };
    },
  );

  const faultMs = new Map([...inChains].map((pass) => [pass, pass.totalMs]));
  for (const { node, ms } of faults) faultMs.set(node.pass, (faultMs.get(node.pass) ?? 0) + ms);
  return [...fromEffects, ...fromFaults].flatMap((suspect) => judge(recording, path, suspect, faultMs));
};
