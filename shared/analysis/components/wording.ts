import { clip } from '../../base/units.ts';
import type { Component, Reason } from '../../model/components/render-log.ts';
import { isOwnCode } from '../../model/owners/code-owner.ts';
import { type CodeLocation, formatLocation, isMinified } from '../../report/location.ts';
import { FRAMEWORKS } from './frameworks/index.ts';
import { originOf, ownerOf, type RenderNode, type RenderPass } from './render-tree.ts';
import { hookCallOf } from './source-lines.ts';

const NAME_CHARS = 50;
const MOST_REASONS = 3;

export const quote = (name: string): string => `\`${clip(name, NAME_CHARS)}\``;

export const nameComponent = ({ name }: Component): string => clip(name, NAME_CHARS);

export const namePlace = (location: CodeLocation, pageUrl: string): string =>
  clip(formatLocation(location, pageUrl), 100);

/** `OrderRow (src/Orders.jsx:10)`, or for a library's `TableRow in Orders (src/Orders.jsx:22)`. */
export function nameNode(node: RenderNode, pageUrl: string): string {
  const owner = ownerOf(node);
  const name = nameComponent(node.component);
  if (!owner?.component.location) return name;
  const within = owner === node ? '' : ` in ${nameComponent(owner.component)}`;
  return `${name}${within} (${namePlace(owner.component.location, pageUrl)})`;
}

/** The variable that holds a piece of state, or the custom hook that it is in. */
export function nameState(component: Component, reason: Reason): string | undefined {
  const call = hookCallOf(component, reason);
  const name =
    reason.name ?? (call && (/^use(?:State|Reducer)$/.test(call.name) ? call.variable : `${call.name}()`));
  return name && quote(name);
}

/** The user's line that asked for a commit. In a bundle without a map it cannot be told from the framework's. */
export const triggerOf = ({ triggers }: RenderPass): CodeLocation | undefined =>
  triggers.flat().find((frame) => isOwnCode(frame) && (frame.generated || !isMinified(frame)));

export const stateOf = ({ reasons }: RenderNode): Reason | undefined =>
  reasons.find(({ kind }) => kind === 'state' || kind === 'store' || kind === 'computed');

/** `Orders (src/Orders.jsx:22) set state note at src/Orders.jsx:28`. */
export function describeOrigin(node: RenderNode, pageUrl: string): string {
  const origin = originOf(node);
  const state = stateOf(origin);
  const name = state && nameState(origin.component, state);
  const trigger = triggerOf(node.pass);
  const at = trigger ? ` (from ${namePlace(trigger, pageUrl)})` : '';
  const idle = origin.kind === 'update' ? 'rendered' : 'was mounted';
  const did = state
    ? state.kind === 'store'
      ? 'got a new value from a store'
      : FRAMEWORKS[node.pass.framework].setState
    : idle;
  const through = state?.kind === 'store' ? ' through' : '';
  return `${nameNode(origin, pageUrl)} ${did}${name ? `${through} ${name}` : ''}${at}`;
}

const CHANGES = { equal: 'new but equal', function: 'new function', changed: undefined };

/** A few words for a table's cell: `prop style (new but equal)`. */
function describeReason(component: Component, reason: Reason): string {
  const { kind, change, fields } = reason;
  if (kind === 'parent') return 'parent rendered';
  if (kind === 'key') return 'new key';
  if (kind === 'type') return 'declared in a render';
  if (kind === 'index-key') return 'index as key';
  const how = (change && CHANGES[change]) ?? fields?.map(quote).join(', ');
  return [kind, nameState(component, reason), how && `(${how})`].filter(Boolean).join(' ');
}

/** Why a group rendered. That its parent did goes without saying once a prop has really changed. */
export function describeReasons({ component, kind, reasons }: RenderNode): string {
  if (kind === 'mount' || kind === 'hydrate') return kind === 'mount' ? 'mounted' : 'hydrated';
  const hasChanged = reasons.some((reason) => reason.kind === 'prop' && reason.change === 'changed');
  const told = reasons.filter((reason) => !['memo', 'effect', hasChanged && 'parent'].includes(reason.kind));
  return (
    told
      .slice(0, MOST_REASONS)
      .map((reason) => describeReason(component, reason))
      .join(', ') || 'forced'
  );
}
