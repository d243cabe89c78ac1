import { groupBy, sumOf } from '../../../base/collections.ts';
import {
  effectChainsOf,
  explainChains,
  extraMsOf,
  isLoop,
  totalMsOf,
} from '../../components/effect-chains.ts';
import { explain } from '../../components/explain/index.ts';
import { FAULT_KINDS, type Fault, faultsOf, isWaste } from '../../components/faults.ts';
import { RenderTimer } from '../../components/render-time.ts';
import { originOf, type RenderPass, subtreeOf, toPasses } from '../../components/render-tree.ts';
import type { Rule } from '../cause.ts';
import type { Recording } from '../recording.ts';
import { type Suspect, weigh } from '../render-cost.ts';
import { overlap } from '../render-tasks.ts';
import { readerOf } from '../script/culprit.ts';
import { WARNING } from '../thresholds.ts';

const FRAME_MS = 16;
/** This many new elements explain the layout that follows. */
const MANY_ELEMENTS = 500;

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

/** Renders that were needless, too many or too costly, each traced to the line that would stop it. */
export const renders: Rule = (recording, path) => {
  const { renders: log, profile, pageUrl, interactions } = recording;
  if (!log || !profile || log.commits.length === 0) return [];
  const timer = new RenderTimer(log, profile);
  const all = toPasses(log);
  timer.time(all);

  const chains = effectChainsOf(
    all,
    interactions.map(({ startMs, inputDelayMs }) => startMs + inputDelayMs),
  );
  const inChains = new Set(chains.flatMap(({ passes }) => passes));
  const byEffect = groupBy(chains, ({ places: [{ url, line }] }) => `${line} ${url}`);
  const fromEffects = [...byEffect.values()].map(
    (alike): Suspect => ({
      passes: alike.flatMap(({ passes }) => passes),
      ms: sumOf(alike, totalMsOf),
      // It ranks by all its renders, but is a warning by the extra ones.
      warningMs: (WARNING.wastedRendersMs * sumOf(alike, totalMsOf)) / sumOf(alike, extraMsOf),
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
        warningMs:
          kind === 'costly-hydration'
            ? WARNING.hydrationMs
            : isWaste(kind)
              ? WARNING.wastedRendersMs
              : WARNING.scriptMs,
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
  const context = { recording, path, timer, reader: readerOf(recording), faultMs };
  return [...fromEffects, ...fromFaults].flatMap((suspect) => weigh(context, suspect));
};
