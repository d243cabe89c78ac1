import { sumOf } from '../../base/collections.ts';
import { count, duration, plural } from '../../base/units.ts';
import { isOwnCode } from '../../model/owners/code-owner.ts';
import type { CodeLocation } from '../../report/location.ts';
import type { Explanation } from './explain/case.ts';
import { FRAMEWORKS } from './frameworks/index.ts';
import { ownerOf, type RenderPass } from './render-tree.ts';
import { tally } from './tally.ts';
import { nameComponent, nameNode, namePlace, stateOf } from './wording.ts';

/** A commit, and those that the user's effects asked for one after the other. */
export interface EffectChain {
  passes: RenderPass[];
  /** Where each after the first was asked for. */
  places: CodeLocation[];
}

/** No chain of derived values is this long. */
const LOOP = 15;
/** Layout and other effects may run in between. */
const MOST_GAP_MS = 1000;
/** Below this share of a chain's time, rendering once would save little. */
const LEAST_EXTRA_SHARE = 0.25;

function effectThatAsked({ triggers, framework }: RenderPass): CodeLocation | undefined {
  const { effect } = FRAMEWORKS[framework];
  const inEffects = triggers.flatMap((stack) => {
    const depth = stack.findIndex(({ functionName = '' }) => effect.test(functionName));
    return stack.slice(0, depth + 1);
  });
  return inEffects.find(isOwnCode);
}

export const isLoop = ({ places }: EffectChain): boolean => places.length >= LOOP;
export const totalMsOf = ({ passes }: EffectChain): number => sumOf(passes, ({ totalMs }) => totalMs);

/** What a single render would have saved. */
export function extraMsOf(chain: EffectChain): number {
  return totalMsOf(chain) - Math.max(...chain.passes.map(({ totalMs }) => totalMs));
}

/** `inputsMs` are when input was handled. A watcher that answers input, or runs much later, follows no render. */
export function effectChainsOf(passes: RenderPass[], inputsMs: number[]): EffectChain[] {
  const chains: EffectChain[] = [];
  for (const pass of passes) {
    const place = effectThatAsked(pass);
    const last = chains.at(-1);
    const afterMs = last?.passes.at(-1)?.endMs ?? 0;
    const follows =
      pass.startMs - afterMs < MOST_GAP_MS && !inputsMs.some((ms) => afterMs < ms && ms < pass.startMs);
    if (place && last && follows) {
      last.passes.push(pass);
      last.places.push(place);
    } else chains.push({ passes: [pass], places: [] });
  }
  return chains.filter(
    (chain) => chain.places.length > 0 && extraMsOf(chain) >= totalMsOf(chain) * LEAST_EXTRA_SHARE,
  );
}

/** Tells chains that begin at one place as one finding. */
export function explainChains(chains: EffectChain[], pageUrl: string): Explanation {
  const [chain] = chains;
  const { passes, places } = chain;
  const { effectWord, fixes } = FRAMEWORKS[passes[1].framework];
  // In Vue, state that a slot shows makes the library component around the slot update.
  const updated = passes[1].nodes.find(stateOf);
  const holder = updated && ownerOf(updated);
  const [heaviest] = tally(passes.flatMap(({ nodes }) => nodes));
  const rule = isLoop(chain) ? 'effect-loop' : 'effect-cascade';
  const lines = [...new Set(places.map((place) => namePlace(place, pageUrl)))].slice(0, 4);
  const extraMs = duration(sumOf(chains, extraMsOf));
  return {
    rule,
    title: `${effectWord} sets state${holder ? ` of ${nameNode(holder, pageUrl)}` : ''}${isLoop(chain) ? ' in a loop' : ''}, so the page renders ${count(passes.length)} times in a row`,
    evidence: [
      `Because: state is set after a render, at ${lines.join(', then ')}. The extra renders took ${extraMs}.`,
      ...(heaviest?.renders
        ? [
            `${nameComponent(heaviest.component)} rendered ${plural(heaviest.renders, 'time')} for one change.`,
          ]
        : []),
    ],
    location: places[0],
    fix: fixes[rule]({ subject: '', author: '', value: '' }),
  };
}
