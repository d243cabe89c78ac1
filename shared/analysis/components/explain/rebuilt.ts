import { whereMade } from '../source-lines.ts';
import { describeOrigin, nameComponent, nameNode } from '../wording.ts';
import { at, type Case, type Explanation, elementOf, fixOf, often, subjectOf } from './case.ts';

const REBUILT = 'destroyed and mounted again';
const WAYS = {
  'index-key': ['rewritten', "has its index as its key, so each row took over its neighbour's data"],
  'new-type': [REBUILT, 'is declared inside a render, so it is a new component each time'],
  'new-key': [REBUILT, 'has a new key each time, although its props are equal'],
};

/** Rows that the framework could not match with the ones before. */
export function rebuilt(about: Case): Explanation {
  const { node, pageUrl, kind, reasons } = about;
  const written = whereMade(node, 'key');
  const isNewType = reasons.some((reason) => reason.kind === 'type');
  const location = isNewType && node.component.isOwn ? node.component.location : written?.location;
  const subject = node.component.isOwn ? node : subjectOf(node);
  const key = kind === 'index-key' ? kind : isNewType ? 'new-type' : 'new-key';
  const [did, why] = WAYS[key];
  return {
    rule: kind,
    title: `${nameNode(subject, pageUrl)} was ${did} ${often(about, subject.count)}`,
    evidence: [
      `Because: ${describeOrigin(node, pageUrl)}, and ${nameComponent(node.component)} ${why}${at(about, location)}.`,
    ],
    location,
    element: elementOf(subject),
    fix: fixOf(about, key, written, ''),
  };
}
