import { groupBy, maxBy } from '../../../base/collections.ts';
import { clip } from '../../../base/units.ts';
import { codeOwnerOf, isOwnCode, nameOwner } from '../../../model/owners/code-owner.ts';
import type { CssRule } from '../../../model/styling/styling.ts';
import type { Frame } from '../../../model/trace/rendering.ts';
import { type CodeLocation, formatLocation } from '../../../report/location.ts';
import { ownerOf, toPasses } from '../../components/render-tree.ts';
import { nameNode, stateOf } from '../../components/wording.ts';
import { nameCode } from '../naming.ts';
import type { Recording } from '../recording.ts';

/** Who made a change: the line that did it, and the user's nearest line if that one is a package's. */
export interface Initiator {
  text: string;
  /** The user's if there is one. */
  location: CodeLocation;
  /** The user wrote the change, if only in a template that a framework carries out. */
  isUsers: boolean;
}

/** An effect runs within this long of its commit. */
const EFFECT_MS = 100;

/** A package's effect has no frame of the user's on its stack. The update that ran it began in their component. */
function renderedBy({ renders, pageUrl }: Recording, atMs: number): Omit<Initiator, 'isUsers'> | undefined {
  const passes = renders ? toPasses(renders).filter(({ endMs }) => Math.abs(endMs - atMs) <= EFFECT_MS) : [];
  const nodes = passes.flatMap((pass) => pass.nodes.filter(stateOf));
  const owner = nodes.map(ownerOf).find((node) => node?.component.location);
  const location = owner?.component.location;
  return location && { text: `rendered by ${nameNode(owner, pageUrl)}`, location };
}

/** With `atMs`, the time of the change, a component may stand in for a caller. */
export function initiatorOf(
  recording: Recording,
  stack: CodeLocation[] = [],
  atMs?: number,
): Initiator | undefined {
  const writer = stack.find(({ url }) => url);
  if (!writer) return undefined;
  const own = stack.find(isOwnCode);
  if (own === writer) return { text: nameCode(recording, own), location: own, isUsers: true };
  const nearest = own
    ? { text: `called by ${nameCode(recording, own)}`, location: own }
    : atMs === undefined
      ? undefined
      : renderedBy(recording, atMs);
  const owner = codeOwnerOf(writer);
  return {
    text: [nameOwner(owner), nearest?.text].filter(Boolean).join(', '),
    location: nearest?.location ?? writer,
    isUsers: owner.kind === 'framework',
  };
}

/** The stack that wrote styles in most of the frames. */
export function writerIn(frames: Frame[]): CodeLocation[] | undefined {
  const stacks = frames.flatMap(({ invalidatedBy }) => (invalidatedBy ? [invalidatedBy] : []));
  return maxBy(
    [...groupBy(stacks, ([top]) => `${top.url}:${top.line}`).values()],
    ({ length }) => length,
  )?.[0];
}

/** ` (src/sidebar.css:2)`, or nothing for a rule with no file. */
export function placeOfRule({ pageUrl }: Recording, rule: CssRule | undefined): string {
  return rule?.location ? ` (${clip(formatLocation(rule.location, pageUrl), 100)})` : '';
}

export function quoteRule(rule: CssRule | undefined): string[] {
  if (!rule) return [];
  const declaration = `${rule.property}: ${clip(rule.value, 80)}`;
  if (!rule.selector) return [`Inline style: ${declaration}`];
  return [
    `Rule${rule.location ? '' : ', inserted by a script'}: ${clip(rule.selector, 80)} { ${declaration} }`,
  ];
}
