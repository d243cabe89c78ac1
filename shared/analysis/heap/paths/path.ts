import { clip, count } from '../../../base/units.ts';
import { type CodeLocation, formatLocation } from '../../../report/location.ts';

/**
 * - `property`, `element`, `entry` (of a Map or Set), `weak-entry`: what `owner` holds under `member`.
 * - `closure`: the function `owner` holds the variable `member`. `variable`: a script's or module's own.
 * - `listener`, `timer`, `observer`: a registration with the browser on `owner`.
 * - `dom`: from a DOM node to another in its tree. `internal`: any other way through the browser or engine.
 * - `root`: where a path starts that does not start in the page. `gap`: `repeat` references left out.
 */
export type StepKind =
  | 'property'
  | 'element'
  | 'entry'
  | 'weak-entry'
  | 'closure'
  | 'variable'
  | 'listener'
  | 'timer'
  | 'observer'
  | 'dom'
  | 'internal'
  | 'root'
  | 'gap';

export interface PathStep {
  kind: StepKind;
  /** The holder: `window`, a class, a function's name or an element's tag. */
  owner: string;
  ownerId: number;
  member?: string;
  /** `member` is an index or a dictionary key, and so differs among the objects of a group. */
  keyed?: boolean;
  /** The function of a closure, or the constructor of `owner`. */
  location?: CodeLocation;
  /** For `weak-entry`, whose `owner` is the key: the step that leads to the WeakMap. */
  map?: PathStep;
  /** How often the step is taken in a row, as along a linked list. */
  repeat?: number;
}

/** What keeps one object alive, from a root down to it. Plain data. */
export interface RetainerPath {
  /** See `HeldBy`. */
  heldBy: 'nothing' | 'page' | 'browser' | 'engine' | 'console';
  steps: PathStep[];
  /** The object at the end. */
  target: { name: string; nodeId: number; location?: CodeLocation };
}

const IDENTIFIER = /^[#\p{ID_Start}$_][\p{ID_Continue}$]*$/u;
const MAX_NAME_CHARS = 48;
const HEAD_STEPS = 4;
const TAIL_STEPS = 5;

/** A module's variable lives as long as the page, so what leads to it does not matter. */
function tellingSteps({ steps }: RetainerPath): PathStep[] {
  return steps.slice(
    Math.max(
      0,
      steps.findLastIndex(({ kind }) => kind === 'variable'),
    ),
  );
}

function formatRepeated(step: PathStep, options: { pageUrl?: string; anyKey?: boolean }): string {
  const text = formatStep(step, options);
  return step.repeat && step.kind !== 'gap' ? `${text} ×${count(step.repeat)}` : text;
}

/** The steps of a group's path and its target, each with its place kept apart from its words. */
export function pathParts(path: RetainerPath): { label: string; location?: CodeLocation }[] {
  if (path.heldBy === 'nothing') return [];
  const steps = tellingSteps(path).map(({ location, ...step }) => ({
    label: formatRepeated(step, { anyKey: true }),
    location,
  }));
  return [...steps, { label: clip(path.target.name, MAX_NAME_CHARS), location: path.target.location }];
}

/** `window.cache → Map entry → Order.items → Array`. `anyKey` writes `[*]` for indexes, to stand for a group. */
export function formatPath(path: RetainerPath, options: { pageUrl?: string; anyKey?: boolean } = {}): string {
  if (path.heldBy === 'nothing') return `${path.target.name} (only weak references reach it)`;
  const parts = tellingSteps(path).map((step) => formatRepeated(step, options));
  const hidden = parts.length - HEAD_STEPS - TAIL_STEPS;
  if (hidden > 1) parts.splice(HEAD_STEPS, hidden, '…');
  return [...parts, clip(path.target.name, MAX_NAME_CHARS)].join(' → ');
}

export function formatStep(step: PathStep, options: { pageUrl?: string; anyKey?: boolean } = {}): string {
  const owner = clip(step.owner, MAX_NAME_CHARS);
  const member = clip(step.member ?? '', MAX_NAME_CHARS);
  const where = step.location?.url ? ` (${formatLocation(step.location, options.pageUrl)})` : '';
  switch (step.kind) {
    case 'property':
    case 'element':
      if (step.keyed && options.anyKey) return `${owner}[*]`;
      if (step.kind === 'element' || member.startsWith('<symbol')) return `${owner}[${member}]`;
      return IDENTIFIER.test(member) ? `${owner}.${member}` : `${owner}[${JSON.stringify(member)}]`;
    case 'entry':
      return `${owner} entry`;
    case 'weak-entry':
      return `value for this ${owner} in ${step.map ? `the WeakMap at ${formatStep(step.map, options)}` : 'a WeakMap'}`;
    case 'closure':
      return `closure ${owner}${where}${member && ` captures ${member}`}`;
    case 'variable':
      return `${owner} variable ${member}${where}`;
    case 'listener':
      return `${owner} listener`;
    case 'timer':
    case 'observer':
      return `${member} on ${owner}`;
    case 'gap':
      return `… ${count(step.repeat ?? 0)} references …`;
    default:
      return member ? `${owner} ${member}` : owner;
  }
}
