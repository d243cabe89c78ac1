import { groupBy } from '../../../base/collections.ts';
import { clip } from '../../../base/units.ts';
import { codeOwnerOf, isOwnCode, nameOwner } from '../../../model/owners/code-owner.ts';
import type { CssRule } from '../../../model/styling/styling.ts';
import type { Frame } from '../../../model/trace/rendering.ts';
import { type CodeLocation, formatLocation } from '../../../report/location.ts';
import { nameCode } from '../naming.ts';
import { maxBy, type Recording } from '../recording.ts';

/** Who made a change: the line that did it, and the user's nearest line if that one is a package's. */
export interface Author {
  text: string;
  /** The user's if there is one. */
  location: CodeLocation;
  isUsers: boolean;
}

export function authorOf(recording: Recording, stack: CodeLocation[] = []): Author | undefined {
  const writer = stack.find(({ url }) => url);
  if (!writer) return undefined;
  const own = stack.find(isOwnCode);
  if (own === writer) return { text: nameCode(recording, own), location: own, isUsers: true };
  const owner = nameOwner(codeOwnerOf(writer));
  return {
    text: own ? `${owner}, called by ${nameCode(recording, own)}` : owner,
    location: own ?? writer,
    isUsers: own !== undefined,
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
