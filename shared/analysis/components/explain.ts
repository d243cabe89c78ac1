import { sumOf } from '../../base/collections.ts';
import { count, duration, plural } from '../../base/units.ts';
import type { Reason, Renders } from '../../model/components/render-log.ts';
import { codeOwnerOf, isBuiltIn, isOwnCode } from '../../model/owners/code-owner.ts';
import type { CodeLocation } from '../../report/location.ts';
import type { Finding } from '../../report/report.ts';
import type { Fault } from './faults.ts';
import type { Framework, Names } from './frameworks/framework.ts';
import { FRAMEWORKS } from './frameworks/index.ts';
import type { RenderTimer } from './render-time.ts';
import { isRender, originOf, type RenderNode, subtreeOf } from './render-tree.ts';
import { hookCallOf, lineIn, type Written, whereMade, whereProvided, whereWritten } from './source-lines.ts';
import { tally } from './tally.ts';
import {
  describeOrigin,
  nameComponent,
  nameNode,
  namePlace,
  nameState,
  quote,
  stateOf,
  triggerOf,
} from './wording.ts';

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
interface Case extends Fault, Setting {
  all: Fault[];
  words: Framework;
}

const nameAll = (reasons: Reason[]): string =>
  reasons
    .slice(0, 3)
    .map(({ name }) => quote(name ?? ''))
    .join(', ');
const nameFields = ({ fields = [] }: Reason): string => fields.map(quote).join(', ');
const passesOf = ({ all }: Case) => [...new Set(all.map(({ node }) => node.pass))];

/** The user's component that takes most of the time under a node, which is the one that they would look for. */
function subjectOf(node: RenderNode): RenderNode {
  if (node.component.isOwn && node.count > 1) return node;
  const heavy = subtreeOf(node).filter(
    (each) => each.component.isOwn && isRender(each) && each.totalMs > node.totalMs / 2,
  );
  return heavy.find((each) => each.count > node.count) ?? heavy.at(0) ?? node;
}

/** Without a source map, its element says more of a component than its name. */
const elementOf = ({ component }: RenderNode): Finding['element'] =>
  component.location?.generated ? undefined : component.element;

function often(about: Case, instances: number): string {
  const passes = passesOf(about).length;
  return `${instances === 1 ? 'once' : `${count(instances)} times`}${passes > 1 ? ` per ${about.occasion}` : ''}`;
}

function fixOf(
  about: Case,
  key: keyof Framework['fixes'],
  written: Written | undefined,
  value: string,
): string {
  const { node, words } = about;
  const author = written ? nameComponent(written.author.component) : 'its parent';
  const names: Names = { subject: nameComponent(node.component), author, value };
  const needsMemo = /^(?:wide|unstable)-/.test(key) && node.reasons.some(({ kind }) => kind === 'parent');
  return [words.fixes[key](names), needsMemo && words.alsoMemo?.(names)].filter(Boolean).join(' ');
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
  const rendered = `${nameNode(subject, pageUrl)} rendered ${often(about, subject.wasted || subject.count)}`;
  return {
    rule: kind,
    title: `${rendered} and changed nothing`,
    evidence: [`Because: ${because}.`],
    location: location ?? subject.component.location,
    element: elementOf(subject),
    fix,
  };
}

const at = ({ pageUrl }: Case, location?: CodeLocation): string =>
  location ? `, at ${namePlace(location, pageUrl)}` : '';

/** A new function knows its own line. */
function functionOf({ renders }: Case, { code = -1 }: Reason): CodeLocation | undefined {
  const location: CodeLocation | undefined = renders.code[code];
  return location?.line !== undefined && isOwnCode(location) ? location : undefined;
}

function context(about: Case): Explanation {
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

function prop(about: Case): Explanation {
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

function store(about: Case): Explanation {
  const { node, kind, pageUrl } = about;
  const [reason] = about.reasons;
  const { component } = node;
  const call = component.isOwn ? hookCallOf(component, reason) : undefined;
  const location = call
    ? lineIn(component, call.line)
    : (functionOf(about, reason) ?? subjectOf(node).component.location);
  const name = nameState(component, reason);
  const fields = nameFields(reason);
  const reads =
    kind === 'unstable-selector'
      ? `selects from a store${name ? ` with ${name}` : ''} a value that is new each time, with equal content`
      : `subscribes to shared state${name ? ` (${name})` : ''} that changes more often than what it shows${fields && `: here ${fields} changed`}`;
  const trigger = triggerOf(node.pass);
  const because = `${nameComponent(component)} ${reads}${at(about, location)}${trigger ? `; it was set at ${namePlace(trigger, pageUrl)}` : ''}`;
  return needless(
    about,
    because,
    location,
    fixOf(about, kind === 'unstable-selector' ? kind : 'wide-subscription', undefined, ''),
  );
}

function stateTooHigh(about: Case): Explanation {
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

function rebuilt(about: Case): Explanation {
  const { node, pageUrl, kind, reasons } = about;
  const written = whereMade(node, 'key');
  const isNewType = reasons.some((reason) => reason.kind === 'type');
  const location = isNewType && node.component.isOwn ? node.component.location : written?.location;
  const subject = node.component.isOwn ? node : subjectOf(node);
  const [did, why, key] =
    kind === 'index-key'
      ? (['rewritten', "its key is its index, so each row took over its neighbour's data", kind] as const)
      : isNewType
        ? ([
            'destroyed and mounted again',
            'it is declared inside a render, so it is a new component each time',
            'new-type',
          ] as const)
        : ([
            'destroyed and mounted again',
            'its key is new each time, although its props are equal',
            'new-key',
          ] as const);
  return {
    rule: kind,
    title: `${nameNode(subject, pageUrl)} was ${did} ${often(about, subject.count)}`,
    evidence: [
      `Because: ${describeOrigin(node, pageUrl)}, and for ${nameComponent(node.component)} ${why}${at(about, location)}.`,
    ],
    location,
    element: elementOf(subject),
    fix: fixOf(about, key, written, ''),
  };
}

function repeatedEffect(about: Case): Explanation {
  const { node, pageUrl, reasons } = about;
  const location = functionOf(about, reasons[0]) ?? node.component.location;
  return {
    rule: 'unstable-dependency',
    title: `A costly effect of ${nameNode(node, pageUrl)} runs again on every render`,
    evidence: [
      `Because: ${describeOrigin(node, pageUrl)}, and a dependency of the effect is new but equal${at(about, location)}.`,
    ],
    location,
    fix: fixOf(about, 'unstable-dependency', undefined, ''),
  };
}

/** The first call that has a name of its own: the user's function, or else a library's or the browser's. */
function calleeOf(path: CodeLocation[]): CodeLocation | undefined {
  const named = path.filter(
    (frame) => /^[\w$.]+$/.test(frame.functionName ?? '') && codeOwnerOf(frame).kind !== 'framework',
  );
  return named.find(isOwnCode) ?? named.find((frame) => !isBuiltIn(frame)) ?? named.at(-1);
}

function costlyRender(about: Case): Explanation {
  const { node, pageUrl, timer, words, reasons, all } = about;
  const { component } = node;
  const path = timer.hotPath(component, passesOf(about));
  const callee = calleeOf(path);
  const calls = component.source?.calls ?? [];
  const call = path
    .flatMap(({ functionName }) => calls.find(({ name }) => name === functionName) ?? [])
    .at(-1);
  const isCached = path.some(({ functionName = '' }) => words.cached.test(functionName));
  const staleMemo = isCached ? reasons.at(0) : undefined;
  const changed = node.reasons
    .filter(
      ({ kind, change }) =>
        kind !== 'parent' && kind !== 'memo' && kind !== 'effect' && (change ?? 'changed') === 'changed',
    )
    .flatMap((reason) => reason.name ?? hookCallOf(component, reason)?.variable ?? []);
  const isNeeded = node.kind !== 'update' || isCached || changed.some((name) => call?.inputs.includes(name));
  const inOwn = path.find(isOwnCode);
  const line = (staleMemo && hookCallOf(component, staleMemo)?.line) ?? call?.line;
  const location = line === undefined ? (inOwn ?? component.location) : lineIn(component, line);
  const work = callee?.functionName;
  const place = callee && isOwnCode(callee) ? ` (${namePlace(callee, pageUrl)})` : '';
  const renders = sumOf(all, (fault) => fault.node.count);
  const each = duration(sumOf(all, ({ ms }) => ms) / renders);
  const why = staleMemo
    ? ', and a dependency of its useMemo is new but equal'
    : isNeeded
      ? ''
      : ', and the result is not cached';
  const trigger = node.kind === 'update' ? describeOrigin(node, pageUrl) : 'it was mounted';
  return {
    rule: staleMemo ? 'unstable-dependency' : 'costly-render',
    title: `${nameNode(node, pageUrl)} spends ${each} ${work ? `in ${work}${place}` : 'in its own code'} on each render`,
    evidence: [`Because: ${trigger}${why}${at(about, location)}. It rendered ${plural(renders, 'time')}.`],
    location,
    element: elementOf(node),
    fix: words.fixes[staleMemo ? 'unstable-dependency' : isNeeded ? 'needed-work' : 'costly-render']({
      subject: nameComponent(component),
      author: nameComponent(component),
      value: work ? `${work}()` : 'that work',
    }),
  };
}

/** `Time in: Price (src/Price.jsx:5) 600ms, mostly in NumberFormat; Product …`. */
function describeShares(about: Case): string[] {
  const { all, pageUrl, timer } = about;
  const totalMs = sumOf(all, ({ ms }) => ms);
  const shares = tally(all.flatMap(({ node }) => subtreeOf(node)))
    .filter(({ ms }) => ms >= totalMs / 10)
    .slice(0, 3)
    .map(({ component, ms, workMs }) => {
      const callee =
        workMs > ms / 2 ? calleeOf(timer.hotPath(component, passesOf(about)))?.functionName : undefined;
      const place = component.location ? ` (${namePlace(component.location, pageUrl)})` : '';
      return `${nameComponent(component)}${place} ${duration(ms)}${callee ? `, mostly in ${callee}` : ''}`;
    });
  return shares.length > 0 ? [`Time in: ${shares.join('; ')}.`] : [];
}

function tooMany(about: Case): Explanation {
  const { node, pageUrl, kind } = about;
  const subject = subjectOf(node);
  const written = subject.count > 1 ? whereWritten(subject) : undefined;
  const elements = plural(
    sumOf(subtreeOf(node), (each) => each.elements),
    'element',
  );
  const name = nameNode(subject, pageUrl);
  const did = node.kind === 'update' ? 'updated' : 'mounted';
  const title =
    kind === 'costly-hydration'
      ? `Costly hydration: ${subject.count > 1 ? `${count(subject.count)} of ` : ''}${name}, with ${elements}`
      : `Too many rows: ${count(subject.count)} of ${name} are ${did} at once, with ${elements}`;
  return {
    rule: kind,
    title,
    evidence: [
      ...(written
        ? [`${nameComponent(written.author.component)} renders the whole list${at(about, written.location)}.`]
        : []),
      ...describeShares(about),
    ],
    location: written?.location ?? subject.component.location,
    element: elementOf(subject),
    fix: fixOf({ ...about, node: subject }, kind === 'costly-hydration' ? kind : 'long-list', written, ''),
  };
}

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
