import { sumOf } from '../../../base/collections.ts';
import { count, duration, plural } from '../../../base/units.ts';
import { codeOwnerOf, isBuiltIn, isOwnCode } from '../../../model/owners/code-owner.ts';
import type { CodeLocation } from '../../../report/location.ts';
import { subtreeOf } from '../render-tree.ts';
import { hookCallOf, lineIn, whereWritten } from '../source-lines.ts';
import { tally } from '../tally.ts';
import { describeOrigin, nameComponent, nameNode, namePlace } from '../wording.ts';
import {
  at,
  type Case,
  type Explanation,
  elementOf,
  fixOf,
  functionOf,
  passesOf,
  subjectOf,
} from './case.ts';

// Renders that are slow in themselves, or by their number.

export function repeatedEffect(about: Case): Explanation {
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

export function costlyRender(about: Case): Explanation {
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
    evidence: [
      `Because: ${trigger}${why}${why && at(about, location)}. It rendered ${plural(renders, 'time')}.`,
    ],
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

export function tooMany(about: Case): Explanation {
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
