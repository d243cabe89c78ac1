import type { Fault } from '../faults.ts';
import { FRAMEWORKS } from '../frameworks/index.ts';
import type { Case, Explanation, Setting } from './case.ts';
import { costlyRender, repeatedEffect, tooMany } from './costly.ts';
import { context, prop, stateTooHigh, store } from './needless.ts';
import { rebuilt } from './rebuilt.ts';

const EXPLAINERS: Record<Fault['kind'], (about: Case) => Explanation> = {
  'unstable-context': context,
  'wide-context': context,
  'unstable-prop': prop,
  'wide-prop': prop,
  'unstable-selector': store,
  'wide-subscription': store,
  'state-too-high': stateTooHigh,
  remount: rebuilt,
  'index-key': rebuilt,
  'unstable-dependency': repeatedEffect,
  'costly-render': costlyRender,
  'long-list': tooMany,
  'costly-hydration': tooMany,
};

/** Tells the faults that have one fix as one finding. */
export function explain(all: Fault[], setting: Setting): Explanation {
  const [main] = all.toSorted((a, b) => b.ms - a.ms);
  return EXPLAINERS[main.kind]({ ...main, ...setting, all, words: FRAMEWORKS[main.node.pass.framework] });
}
