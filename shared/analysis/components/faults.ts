import { sumOf } from '../../base/collections.ts';
import type { Reason } from '../../model/components/render-log.ts';
import { ancestorsOf, ownerOf, type RenderNode, type RenderPass } from './render-tree.ts';

export const FAULT_KINDS = [
  'unstable-context',
  'unstable-prop',
  'unstable-selector',
  'unstable-dependency',
  'wide-context',
  'wide-subscription',
  'wide-prop',
  'state-too-high',
  'remount',
  'index-key',
  'costly-render',
  'long-list',
  'costly-hydration',
] as const;
export type FaultKind = (typeof FAULT_KINDS)[number];

/** The work that these cause is pure waste. */
export const isWaste = (kind: FaultKind): boolean =>
  !['costly-render', 'long-list', 'costly-hydration'].includes(kind);

/** Why a part of one commit's time was spent. No two faults of a commit count the same time. */
export interface Fault {
  kind: FaultKind;
  /** Where the cascade could have been stopped. */
  node: RenderNode;
  /** Those of the node's reasons that make the fault. */
  reasons: Reason[];
  ms: number;
}

/** From here on instances are a list, and one change that reaches them all is spread too wide. */
const MANY = 10;
/** Several screens of rows. */
const LONG_LIST = 200;
/** More than this for each row is other work than writing the row. */
const MOST_ROW_MS = 0.1;
/** The share of a cost from which on a cause is the main one. */
const MOST = 0.6;

const isUnstable = ({ change }: Reason): boolean => change === 'equal' || change === 'function';
const reasonsOf = (node: RenderNode, ...kinds: Reason['kind'][]): Reason[] =>
  node.reasons.filter(({ kind }) => kinds.includes(kind));
const msOf = (faults: Fault[]): number => sumOf(faults, ({ ms }) => ms);

/** A value that really changed would cause the render even if all the others were stable. */
function byChange(reasons: Reason[], unstable: FaultKind, wide: FaultKind): [FaultKind, Reason[]] {
  const changed = reasons.filter((reason) => !isUnstable(reason));
  return changed.length > 0 ? [wide, changed] : [unstable, reasons];
}

/** What let an update through to instances that had nothing to change. Nothing, if it is better stopped further down. */
function breachAt(node: RenderNode): [FaultKind, Reason[]] | undefined {
  const { component, count, pass } = node;
  const followsParent = reasonsOf(node, 'parent').length > 0;
  const stores = count >= MANY ? reasonsOf(node, 'store', 'state', 'computed') : reasonsOf(node, 'store');
  const props = reasonsOf(node, 'prop');
  // A library's contexts change with every render of its components, and are not why these render.
  const contexts = reasonsOf(node, 'context').filter(
    ({ provider = -1 }) => !followsParent || (component.isOwn && pass.nodes[provider]?.component.isOwn),
  );
  if (contexts.length > 0) return byChange(contexts, 'unstable-context', 'wide-context');
  if (stores.length > 0 && (component.isOwn || !followsParent))
    return byChange(stores, 'unstable-selector', 'wide-subscription');
  if (reasonsOf(node, 'state', 'computed').length > 0 && !followsParent) return undefined;
  if (!component.isOwn && count < MANY && (followsParent || props.length === 0)) return undefined;
  const isWrapper = props.some(({ name }) => name === 'children');
  if (isWrapper && followsParent && count < MANY) return undefined;
  const changed = props.filter((reason) => !isUnstable(reason) && reason.name !== 'children');
  if (changed.length > 0) return count >= MANY ? ['wide-prop', changed] : undefined;
  return component.memo && props.length > 0 ? ['unstable-prop', props] : ['state-too-high', props];
}

/** Whether a fault further down is the better one to tell: it is in the user's code, or the outer fix would miss it. */
function goesFirst(inner: Fault, outer: Fault): boolean {
  if (outer.kind !== 'state-too-high' || !inner.node.component.isOwn) return false;
  if (!outer.node.component.isOwn) return inner.kind !== 'costly-render' && inner.kind !== 'long-list';
  const provider = inner.node.pass.nodes[inner.reasons.at(0)?.provider ?? -1];
  if (provider) return ancestorsOf(outer.node).includes(provider);
  return ['unstable-prop', 'unstable-selector', 'wide-subscription', 'unstable-dependency'].includes(
    inner.kind,
  );
}

/** What the component's own code cost, where that is more than making its elements. */
function workOf(node: RenderNode): Fault[] {
  const { component, workMs, effectMs, selfMs, elements, count } = node;
  if (!component.isOwn) return [];
  const memos = reasonsOf(node, 'memo');
  const isCostly =
    workMs > selfMs * MOST &&
    workMs > (count + elements + sumOf(node.children, (child) => child.count)) / 100;
  const faults: Fault[] = [
    { kind: 'unstable-dependency', node, reasons: reasonsOf(node, 'effect'), ms: effectMs },
    { kind: 'costly-render', node, reasons: memos, ms: isCostly ? workMs : 0 },
  ];
  return faults.filter(({ ms }) => ms > 0);
}

/** A component that writes a long list's rows itself spends its own time on them, so the two have one fix. */
function withListWork(own: Fault[], under: Fault[]): Fault[] {
  const work = own.find(({ kind, reasons }) => kind === 'costly-render' && reasons.length === 0);
  const list = under.find(
    ({ kind, node }) => kind === 'state-too-high' && node.count >= LONG_LIST && ownerOf(node) === work?.node,
  );
  if (!work || !list || work.ms > list.node.count * MOST_ROW_MS) return [...own, ...under];
  return [...own, ...under].flatMap((fault) =>
    fault === work ? [] : fault === list ? { ...list, ms: list.ms + work.ms } : fault,
  );
}

function faultsUnder(node: RenderNode): Fault[] {
  const { kind, count, wasted, totalMs, component } = node;
  const whole = (fault: FaultKind, reasons: Reason[] = []): Fault[] => [
    { kind: fault, node, reasons, ms: totalMs },
  ];
  if (kind === 'remount') return whole('remount', node.reasons);
  if (kind === 'hydrate' && component.isOwn) return whole('costly-hydration');
  if (count >= MANY && reasonsOf(node, 'index-key').length > 0) return whole('index-key');
  const inner = withListWork(workOf(node), node.children.flatMap(faultsUnder));
  const breach = kind === 'update' && wasted >= count / 2 ? breachAt(node) : undefined;
  if (breach) {
    const outer: Fault = { kind: breach[0], node, reasons: breach[1], ms: (totalMs * wasted) / count };
    return msOf(inner.filter((fault) => goesFirst(fault, outer))) > outer.ms * MOST ? inner : [outer];
  }
  if (count < LONG_LIST || kind === 'passed') return inner;
  const better = inner.filter(
    (fault) => fault.kind !== 'long-list' || (fault.node.component.isOwn && !component.isOwn),
  );
  return msOf(better) > totalMs * MOST ? inner : whole(kind === 'hydrate' ? 'costly-hydration' : 'long-list');
}

export function faultsOf({ nodes }: RenderPass): Fault[] {
  return nodes.filter(({ parent }) => !parent).flatMap(faultsUnder);
}
