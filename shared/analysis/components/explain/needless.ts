import { sumOf } from '../../../base/collections.ts';
import { count } from '../../../base/units.ts';
import type { Reason } from '../../../model/components/render-log.ts';
import { isOwnCode } from '../../../model/owners/code-owner.ts';
import type { CodeLocation } from '../../../report/location.ts';
import { isRender, originOf, ownerOf, type RenderNode, subtreeOf } from '../render-tree.ts';
import { hookCallOf, lineIn, whereMade, whereProvided, whereWritten } from '../source-lines.ts';
import {
  describeOrigin,
  nameComponent,
  nameNode,
  namePlace,
  nameState,
  quote,
  stateOf,
  triggerOf,
} from '../wording.ts';
import {
  at,
  type Case,
  type Explanation,
  elementOf,
  fixOf,
  functionOf,
  often,
  passesOf,
  subjectOf,
} from './case.ts';

// Renders that changed nothing, by what let them through.

const nameAll = (reasons: Reason[]): string =>
  reasons
    .slice(0, 3)
    .map(({ name }) => quote(name ?? ''))
    .join(', ');
const nameFields = ({ fields = [] }: Reason): string => fields.map(quote).join(', ');

/** A library's component may be a mere wrapper that calls the user's function, as MobX's `observer` is. */
function wrappedBy(about: Case, { component }: RenderNode): CodeLocation | undefined {
  const first = component.isOwn ? undefined : about.timer.hotPath(component, passesOf(about)).find(isOwnCode);
  return /^[A-Z][\w$]*$/.test(first?.functionName ?? '') ? first : undefined;
}

/** The title and the evidence that all renders which changed nothing share. */
function needless(
  about: Case,
  because: string,
  location: CodeLocation | undefined,
  fix: string,
): Explanation {
  const { node, pageUrl, kind } = about;
  const subject = subjectOf(node);
  const wrapped = wrappedBy(about, subject);
  const name = wrapped
    ? `${wrapped.functionName} (${namePlace(wrapped, pageUrl)})`
    : nameNode(subject, pageUrl);
  const under = sumOf(subtreeOf(subject).slice(1).filter(isRender), (each) => each.count);
  const rendered = `${name} rendered ${often(about, subject.wasted || subject.count)}`;
  return {
    rule: kind,
    title: `${rendered} and changed nothing`,
    evidence: [
      `Because: ${because}.`,
      ...(subject.count === 1 && under > 1
        ? [`Each time, ${count(under)} components under it rendered too.`]
        : []),
    ],
    location: location ?? subject.component.location,
    element: elementOf(subject),
    fix,
  };
}

export function context(about: Case): Explanation {
  const { node, pageUrl, kind } = about;
  const [reason] = about.reasons;
  const provider: RenderNode | undefined = node.pass.nodes[reason.provider ?? -1];
  const written = provider && whereProvided(provider);
  const location = written?.element ? written.location : (functionOf(about, reason) ?? written?.location);
  const name = reason.name ?? written?.element?.name.replace(/\.Provider$/, '');
  const which = name ? `the context ${quote(name)}` : 'a context';
  const fields = nameFields(reason);
  const value =
    kind === 'wide-context'
      ? `a new value${fields && ` in which only ${fields} changed`}`
      : `a new value with equal content${reason.change === 'function' && fields ? ` and new functions (${fields})` : ''}`;
  const because = `${describeOrigin(provider ?? node, pageUrl)}, and ${which} got ${value}${at(about, location)}`;
  return needless(
    about,
    because,
    location,
    fixOf(about, kind === 'wide-context' ? kind : 'unstable-context', written, ''),
  );
}

export function prop(about: Case): Explanation {
  const { node, pageUrl, kind, reasons } = about;
  const [reason] = reasons;
  const written = whereMade(node, reason.name ?? '');
  const isCallback =
    kind === 'unstable-prop' && reasons.every(({ change, fields }) => change === 'function' && !fields);
  const location = (isCallback ? functionOf(about, reason) : undefined) ?? written?.location;
  const what =
    kind === 'wide-prop'
      ? `a changed ${nameAll(reasons)}, which few of them show`
      : `${nameAll(reasons)} as a new ${isCallback ? 'function' : 'value with equal content'}`;
  const receiver = `${node.count > 1 ? 'every ' : ''}${nameComponent(node.component)}`;
  const because = `${describeOrigin(node, pageUrl)}, and ${receiver} got ${what}${at(about, location)}`;
  const key = kind === 'wide-prop' ? kind : isCallback ? 'unstable-callback' : 'unstable-prop';
  return needless(about, because, location, fixOf(about, key, written, nameAll(reasons)));
}

export function store(about: Case): Explanation {
  const { node, kind, pageUrl } = about;
  const [reason] = about.reasons;
  const { component } = node;
  const subject = subjectOf(node);
  const wrapped = wrappedBy(about, subject);
  const reader = wrapped?.functionName ?? nameComponent(component.isOwn ? component : subject.component);
  const call = component.isOwn ? hookCallOf(component, reason) : undefined;
  const location = call
    ? lineIn(component, call.line)
    : (functionOf(about, reason) ?? wrapped ?? (ownerOf(subject) ?? subject).component.location);
  const name = nameState(component, reason);
  const fields = nameFields(reason);
  const source = reason.kind === 'computed' ? 'a computed' : `a store selector${name ? ` (${name})` : ''}`;
  const reads =
    kind === 'unstable-selector'
      ? `reads ${source} whose value is new each time, with equal content`
      : `subscribes to shared state${name ? ` (${name})` : ''} that changes more often than what it shows${fields && `: here ${fields} changed`}`;
  const trigger = triggerOf(node.pass);
  const because = `${reader} ${reads}${at(about, location)}${trigger ? `; it was set at ${namePlace(trigger, pageUrl)}` : ''}`;
  return needless(
    about,
    because,
    location,
    fixOf(about, kind === 'unstable-selector' ? kind : 'wide-subscription', undefined, '', reader),
  );
}

export function stateTooHigh(about: Case): Explanation {
  const { node, pageUrl, reasons, words } = about;
  const origin = originOf(node);
  const state = stateOf(origin);
  const written = whereWritten(node);
  const call = state && origin.component.isOwn ? hookCallOf(origin.component, state) : undefined;
  const name = nameComponent(node.component);
  const follows = node.component.isOwn
    ? `${name} renders whenever its parent does`
    : `every ${name} is built again with it`;
  const because = `${describeOrigin(node, pageUrl)}, and ${follows}${at(about, written?.location)}`;
  const value = (state && nameState(origin.component, state)) ?? 'that state';
  const fix = fixOf(about, node.component.isOwn ? 'state-too-high' : 'inline-list', written, value);
  const unstable =
    node.component.isOwn && words.alsoMemo ? reasons.filter((reason) => reason.name !== 'children') : [];
  const also =
    unstable.length > 0
      ? ` For memo to work, ${nameAll(unstable)} must stay the same (useCallback, useMemo).`
      : '';
  return needless(about, because, call ? lineIn(origin.component, call.line) : written?.location, fix + also);
}
