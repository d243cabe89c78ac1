import { PEN_SCRIPT_URL } from '../../../base/identity.ts';
import { type CodeLocation, fromCallFrame } from '../../../report/location.ts';
import { damagedProfile, isProfileNode, type ProfileNode } from './read-profile.ts';

export interface AllocatingFunction {
  name: string;
  location: CodeLocation;
  selfBytes: number;
  /** With its callees. A recursive function counts once. */
  totalBytes: number;
  /** Innermost first, on the stack where it allocated the most. */
  callers: { location: CodeLocation }[];
}

export interface HeapProfile {
  totalBytes: number;
  sampleCount?: number;
  /** Most self bytes first. */
  functions: AllocatingFunction[];
}

interface Tally extends Omit<AllocatingFunction, 'callers'> {
  /** How often it is on the stack being walked. */
  depth: number;
  heaviest?: Visit;
}

interface Visit {
  node: ProfileNode;
  tally: Tally;
  caller?: Visit;
  nextChild: number;
  totalBytes: number;
}

const MAX_CALLERS = 6;

/** Sums a sampling heap profile by function, without recursion: a profile can be as deep as a stack. */
export function totalByFunction(head: ProfileNode): Omit<HeapProfile, 'sampleCount'> {
  const tallies = new Map<string, Tally>();
  const enter = (node: ProfileNode, caller?: Visit): Visit => {
    const frame = node.callFrame ?? {};
    const location = fromCallFrame({
      ...frame,
      url: String(frame.url ?? ''),
      functionName: String(frame.functionName ?? ''),
    });
    const key = `${location.functionName} ${location.url}:${location.line}:${location.column}`;
    const name = location.functionName ?? '(anonymous)';
    const tally = tallies.get(key) ?? { name, location, selfBytes: 0, totalBytes: 0, depth: 0 };
    tallies.set(key, tally);
    const visit = { node, tally, caller, nextChild: 0, totalBytes: node.selfSize };
    tally.depth++;
    tally.selfBytes += node.selfSize;
    if (node.selfSize > (tally.heaviest?.node.selfSize ?? 0)) tally.heaviest = visit;
    return visit;
  };

  const root = enter(head);
  for (let visit: Visit | undefined = root; visit; ) {
    const children: unknown[] = visit.node.children ?? [];
    if (visit.nextChild < children.length) {
      const child = children[visit.nextChild++];
      if (!isProfileNode(child)) throw damagedProfile('One of its nodes has no valid "selfSize".');
      if (child.callFrame?.url !== PEN_SCRIPT_URL) visit = enter(child, visit);
    } else {
      if (--visit.tally.depth === 0) visit.tally.totalBytes += visit.totalBytes;
      if (visit.caller) visit.caller.totalBytes += visit.totalBytes;
      visit = visit.caller;
    }
  }

  const functions = [...tallies.values()]
    .filter((tally) => tally.totalBytes > 0 && (tally !== root.tally || tally.selfBytes > 0))
    .sort((a, b) => b.selfBytes - a.selfBytes || b.totalBytes - a.totalBytes)
    .map(({ name, location, selfBytes, totalBytes, heaviest }) => ({
      name,
      location,
      selfBytes,
      totalBytes,
      callers: callersOf(heaviest),
    }));
  return { totalBytes: root.totalBytes, functions };
}

function callersOf(visit: Visit | undefined): AllocatingFunction['callers'] {
  const callers: AllocatingFunction['callers'] = [];
  for (let above = visit?.caller; above?.caller && callers.length < MAX_CALLERS; above = above.caller)
    callers.push({ location: above.tally.location });
  return callers;
}
