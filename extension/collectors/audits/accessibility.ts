import type Axe from 'axe-core';
import axeUrl from 'axe-core/axe.min.js?url';
import type { AccessibilityScan } from '../../../shared/analysis/audits/accessibility.ts';
import { PEN_SCRIPT_URL } from '../../../shared/base/identity.ts';
import { PenError } from '../../../shared/base/pen-error.ts';
import { count } from '../../../shared/base/units.ts';
import type { CallScope } from '../collector.ts';
import { withRoot } from '../page/elements.ts';
import type { Handle } from '../page/handles.ts';

/** axe runs on the page's main thread and cannot be stopped, and its time grows faster than the DOM. */
const MAX_ELEMENTS = 30_000;
const BUSY_MS = 120_000;

type Outcome = AccessibilityScan | { elements: number };

/** Runs in the isolated world, so it uses nothing outside itself. */
async function runAxe(
  loadAxe: () => typeof Axe,
  maxElements: number,
  first?: Element,
  selector?: string,
): Promise<Outcome> {
  const matching = (): Element[] => {
    try {
      return [...document.querySelectorAll(selector ?? '')];
    } catch {
      // It is no CSS, and names one element.
      return [];
    }
  };
  const include = first && [...new Set([first, ...matching()])];
  const roots = include ?? [document.documentElement];
  const elements = roots.reduce((sum, root) => sum + root.querySelectorAll('*').length, 0);
  if (elements > maxElements) return { elements };

  const axe = loadAxe();
  // Without this, axe leaves a message listener on the window, and with it all of itself in the heap.
  axe.frameMessenger({ open: () => () => {}, post: () => false });
  const options: Axe.RunOptions = { iframes: false, preload: false, resultTypes: ['violations'] };
  const { violations, passes, incomplete } = await axe.run(include ? { include } : document, options);
  const describe = ({ target, html, any, all, none }: Axe.NodeResult) => {
    const path = target.flat();
    const problems = [...all, ...none, ...any.slice(0, 2)].map(({ message }) => message);
    const found = {
      label: path.join(' >>> ').slice(-200),
      html: (/^<(?:html|body)\b[^>]*>/.exec(html)?.[0] ?? html).slice(0, 300),
      problem: problems.join('; '),
    };
    return path.length === 1 ? { ...found, selector: path[0] } : found;
  };
  return {
    pageUrl: location.href,
    axeVersion: axe.version,
    violations: violations.map(({ id, impact, help, nodes }) => ({
      id,
      impact: impact ?? 'minor',
      help,
      count: nodes.length,
      elements: nodes.slice(0, 50).map(describe),
    })),
    passedRules: passes.filter(({ id }) => !violations.some((violation) => violation.id === id)).length,
    undecided: incomplete.map(({ id }) => id).filter((id) => id !== 'frame-tested'),
    frames: roots.reduce((sum, root) => sum + root.querySelectorAll('iframe, frame').length, 0),
  };
}

export async function checkAccessibility(
  scope: CallScope,
  { selector }: { selector?: string },
): Promise<AccessibilityScan> {
  scope.allowBusy(BUSY_MS);
  // A file of its own, so that the service worker does not parse it on every start.
  const library = await (await fetch(axeUrl)).text();
  const functionDeclaration = `function (...scope) {
    const load = () => { ${library}\nconst loaded = window.axe; delete window.axe; return loaded; };
    return (${runAxe})(load, ${MAX_ELEMENTS}, ...scope);
  }\n//# sourceURL=${PEN_SCRIPT_URL}\n`;
  const run = async ({ frame, objectId }: Handle): Promise<Outcome> => {
    const { result, exceptionDetails } = await frame.session.send('Runtime.callFunctionOn', {
      functionDeclaration,
      executionContextId: frame.contextId,
      arguments: objectId ? [{ objectId }, { value: selector }] : [],
      returnByValue: true,
      awaitPromise: true,
    });
    if (!exceptionDetails) return result.value;
    const [why] = (exceptionDetails.exception?.description ?? exceptionDetails.text).split('\n');
    throw new PenError('axe failed on this page.', why, 'Check a part of it with selector.');
  };
  const outcome = await withRoot(scope, selector, run);
  if ('violations' in outcome) return outcome;
  throw new PenError(
    `There are too many elements to check: ${count(outcome.elements)}.`,
    `axe would freeze the page; the limit is ${count(MAX_ELEMENTS)}.`,
    'Check one part at a time with selector.',
  );
}
