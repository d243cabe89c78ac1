import { count } from '../../../base/units.ts';
import type { Reason, Renders } from '../../../model/components/render-log.ts';
import { isOwnCode } from '../../../model/owners/code-owner.ts';
import type { CodeLocation } from '../../../report/location.ts';
import type { Finding } from '../../../report/report.ts';
import type { Fault } from '../faults.ts';
import type { Framework, Names } from '../frameworks/framework.ts';
import type { RenderTimer } from '../render-time.ts';
import { isRender, type RenderNode, subtreeOf } from '../render-tree.ts';
import type { Written } from '../source-lines.ts';
import { nameComponent, namePlace } from '../wording.ts';

export type Explanation = Pick<Finding, 'rule' | 'title' | 'location' | 'fix' | 'element'> & {
  evidence: string[];
};

export interface Setting {
  pageUrl: string;
  renders: Renders;
  timer: RenderTimer;
  /** What one commit answers: `key`, `click` or `update`. */
  occasion: string;
}

/** One fault as it recurs over commits. The costliest stands for all. */
export interface Case extends Fault, Setting {
  all: Fault[];
  words: Framework;
}

export const passesOf = ({ all }: Case) => [...new Set(all.map(({ node }) => node.pass))];

/** The user's component that takes most of the time under a node, which is the one that they would look for. */
export function subjectOf(node: RenderNode): RenderNode {
  if (node.component.isOwn && node.count > 1) return node;
  const heavy = subtreeOf(node).filter(
    (each) => each.component.isOwn && isRender(each) && each.totalMs > node.totalMs / 2,
  );
  return heavy.find((each) => each.count > node.count) ?? heavy.at(0) ?? node;
}

/** Without a source map, its element says more of a component than its name. */
export const elementOf = ({ component }: RenderNode): Finding['element'] =>
  component.location?.generated ? undefined : component.element;

export function often(about: Case, instances: number): string {
  const passes = passesOf(about).length;
  return `${instances === 1 ? 'once' : `${count(instances)} times`}${passes > 1 ? ` per ${about.occasion}` : ''}`;
}

export function fixOf(
  about: Case,
  key: keyof Framework['fixes'],
  written: Written | undefined,
  value: string,
  subject = nameComponent(about.node.component),
): string {
  const { node, words } = about;
  const author = written ? nameComponent(written.author.component) : 'its parent';
  const names: Names = { subject, author, value };
  const needsMemo =
    /^(?:wide|unstable)-(?!dependency)/.test(key) && node.reasons.some(({ kind }) => kind === 'parent');
  return [words.fixes[key](names), needsMemo && words.alsoMemo?.(names)].filter(Boolean).join(' ');
}

export const at = ({ pageUrl }: Case, location?: CodeLocation): string =>
  location ? `, at ${namePlace(location, pageUrl)}` : '';

/** A new function knows its own line. */
export function functionOf({ renders }: Case, { code = -1 }: Reason): CodeLocation | undefined {
  const location: CodeLocation | undefined = renders.code[code];
  return location?.line !== undefined && isOwnCode(location) ? location : undefined;
}
