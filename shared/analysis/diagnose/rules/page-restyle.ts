import { groupBy, maxBy, sumOf } from '../../../base/collections.ts';
import { count, duration, plural } from '../../../base/units.ts';
import { isCustom, isInherited } from '../../../model/styling/properties.ts';
import type { WideChange } from '../../../model/styling/styling.ts';
import type { Restyle } from '../../../model/trace/rendering.ts';
import type { Cause, Rule } from '../cause.ts';
import { initiatorOf } from '../frames/initiators.ts';
import { costOfFrames, framesOf, overlaps } from '../frames/late-frames.ts';
import { nameSome } from '../naming.ts';
import { openTrace, readCode } from '../next-calls.ts';
import { lengthOf, type Recording, type Task } from '../recording.ts';
import { WARNING } from '../thresholds.ts';

/** The page's clock and the trace's agree to about this. */
const SLACK_MS = 2;
const MANY_ELEMENTS = 1000;
const STYLE_SHARE = 1 / 3;
/** Several times what styling a new element takes, even against large stylesheets. */
const MOST_MS_PER_ELEMENT = 0.1;
const SURE = 3;

interface Explained {
  task: Task;
  pass: Restyle;
  /** The likeliest first. Empty where only the trace is known. */
  changes: WideChange[];
}

/** An inherited property is sure to reach every element. A selector on an attribute may, and so may a new sheet. */
function certainty({ kind, name }: WideChange): number {
  if (kind === 'property') return isInherited(name) ? SURE : 0;
  return kind === 'attribute' && !name.startsWith('aria-') ? 2 : Number(kind === 'stylesheet');
}

const byCertainty = (a: WideChange, b: WideChange): number => certainty(b) - certainty(a);

/** Undefined if the pass styled new content, or if nothing that reaches so far had changed. */
function changesBehind(recording: Recording, pass: Restyle, task: Task): WideChange[] | undefined {
  const { styling, document, page, fcpMs = 0 } = recording;
  // What the parser inserts is seen only by the trace.
  if (pass.startMs < fcpMs || (pass.grew && (document || !styling))) return undefined;
  if (!styling) return pass.elements >= MANY_ELEMENTS && pass.invalidatedBy ? [] : undefined;
  const isSince = ({ atMs }: { atMs: number }, untilMs: number): boolean =>
    atMs >= pass.sinceMs - SLACK_MS && atMs <= untilMs + SLACK_MS;
  const leastHeld = Math.max(pass.elements / 2, page.elementCount / 10);
  const changes = styling.changes
    .filter((change) => isSince(change, change.stack.length > 0 ? pass.startMs : task.endMs))
    .filter(
      (change) => certainty(change) > 0 && (change.kind === 'stylesheet' || change.descendants >= leastHeld),
    )
    .sort(byCertainty);
  if (changes.length === 0) return undefined;
  const inserted = sumOf(styling.insertions, (batch) => (isSince(batch, task.endMs) ? batch.elements : 0));
  // Elements that only inherit are missing from the count, which a small dialog may then fill.
  const isTooLong = certainty(changes[0]) === SURE && lengthOf(pass) > inserted * MOST_MS_PER_ELEMENT;
  return inserted <= pass.elements / 4 || isTooLong ? changes : undefined;
}

/** Of the passes that matter, the one whose cause is surest. */
function leading(explained: Explained[]): Explained {
  const longestMs = Math.max(...explained.map(({ pass }) => lengthOf(pass)));
  const rankOf = ({ pass, changes }: Explained): number =>
    lengthOf(pass) < longestMs / 3
      ? 0
      : (changes[0] ? certainty(changes[0]) : 0) + lengthOf(pass) / longestMs;
  return maxBy(explained, rankOf) ?? explained[0];
}

function nameChange({ kind, name, value, element }: WideChange): string {
  if (kind === 'stylesheet') return `${value === undefined ? 'removing' : 'adding'} a <style>`;
  if (value === undefined) return `removing ${name} from ${element.label}`;
  if (name === 'class') return `toggling the class "${value}" on ${element.label}`;
  return `setting ${kind === 'property' && !isCustom(name) ? `${name}: ${value}` : name} on ${element.label}`;
}

function fixFor(change: WideChange | undefined, isUsers: boolean): string {
  const skip = 'content-visibility: auto on sections out of view spares them the restyle.';
  if (!isUsers)
    return `Use the package's option that leaves the rest of the page alone, such as a non-modal mode; or keep less of the page rendered. ${skip}`;
  if (change?.kind === 'stylesheet')
    return `Insert the rules once, up front, and vary them with a class or an inline style. ${skip}`;
  if (change?.kind !== 'property')
    return `Put it on the few elements whose look depends on it, not on their ancestor. ${skip}`;
  const register = isCustom(change.name) ? ', or register it with @property and inherits: false' : '';
  return `Every element inherits it. Set it on the few that use it${register}. ${skip}`;
}

function describe(recording: Recording, explained: Explained[]): Omit<Cause, 'weight' | 'severity'> {
  const { pass, changes } = leading(explained);
  const change = changes.at(0);
  const initiator = initiatorOf(recording, change ? change.stack : pass.invalidatedBy, change?.atMs);
  const elements = Math.max(pass.elements, change && certainty(change) === SURE ? change.descendants : 0);
  const others = new Set(
    explained
      .flatMap((one) => one.changes)
      .sort(byCertainty)
      .flatMap((other) => {
        const by = initiatorOf(recording, other.stack)?.text;
        return change && other.name === change.name ? [] : `${nameChange(other)}${by ? ` (${by})` : ''}`;
      }),
  );
  const passes = explained.map((one) => one.pass);
  return {
    rule: 'page-restyle',
    title: `One change restyles ${elements >= MANY_ELEMENTS ? `${count(elements)} elements` : 'the page'}: ${change ? nameChange(change) : 'a style set'}${initiator ? `, by ${initiator.text}` : ''}`,
    basis: change && (certainty(change) === SURE || others.size === 0) ? undefined : 'likely',
    evidence: [
      `${plural(passes.length, 'recalculation')} of style took ${duration(sumOf(passes, lengthOf))}, with next to no new content.`,
      ...(others.size > 0 ? [`With it: ${nameSome([...others], '; ')}.`] : []),
    ],
    location: initiator?.location,
    element: change?.element,
    fix: fixFor(change, initiator?.isUsers ?? true),
    next: initiator ? readCode(recording, initiator.location) : openTrace(recording),
  };
}

/** One small change that makes the browser work out the style of a whole page that was already there. */
export const pageRestyle: Rule = (recording, path) => {
  const explained = recording.tasks.flatMap((task) => {
    if (recording.explainedTasks?.has(task)) return [];
    const own = (recording.rendering?.restyles ?? []).flatMap((pass) => {
      const changes = overlaps(pass, task) && changesBehind(recording, pass, task);
      return changes ? { task, pass, changes } : [];
    });
    return sumOf(own, ({ pass }) => lengthOf(pass)) > lengthOf(task) * STYLE_SHARE ? own : [];
  });
  // The passes of one task answer to one action, and so do those of one change repeated.
  const keyOf = ({ task }: Explained): string => {
    const { changes, pass } = leading(explained.filter((one) => one.task === task));
    return changes[0] ? `${changes[0].name} ${changes[0].element.label}` : `${pass.invalidatedBy?.[0].url}`;
  };
  return [...groupBy(explained, keyOf).values()].flatMap((group) => {
    const tasks = [...new Set(group.map(({ task }) => task))];
    const cost = costOfFrames(
      recording,
      path,
      { tasks, frames: framesOf(recording, tasks) },
      WARNING.needlessRenderingMs,
    );
    if (!cost) return [];
    const cause = describe(recording, group);
    return { ...cost, ...cause, evidence: [...(cause.evidence ?? []), ...cost.evidence] };
  });
};
