import type { Protocol } from 'devtools-protocol';
import { PenError } from '../../../shared/base/pen-error.ts';
import { within } from '../../../shared/base/waiting.ts';
import { describeValue } from '../../../shared/model/console/describe-value.ts';
import { FORBIDS_SCRIPTS, scriptsForbidden } from '../../../shared/model/page/no-scripts.ts';
import type { Evaluation } from '../../../shared/model/page/readings.ts';
import type { Tab } from '../../worker/tab.ts';
import type { CallScope } from '../collector.ts';

type Outcome = Protocol.Runtime.EvaluateResponse;

const TIMEOUT_MS = 30_000;
/** Where timers never fire, a wait this long is most likely for one. */
const WITHOUT_TIMERS_TIMEOUT_MS = 5000;
const FUNCTION_LITERAL = /^\s*(async\s*)?(function\b|\([^()]*\)\s*=>|\w+\s*=>)/;

/** Runs in the page. Unlike the protocol's own serialiser, it keeps Maps, Sets, dates, errors and elements. */
function toJson(this: unknown): string | undefined {
  return JSON.stringify(this, (_key, value) => {
    if (value instanceof Map) return [...value];
    if (value instanceof Set || value instanceof NodeList || value instanceof HTMLCollection)
      return [...value];
    if (value instanceof Element) return (value.cloneNode() as Element).outerHTML;
    return typeof value === 'bigint' || value instanceof Error || value instanceof RegExp
      ? String(value)
      : value;
  });
}

function callOn(
  tab: Tab,
  objectId: string | undefined,
  functionDeclaration: string,
  objectGroup: string,
): Promise<Outcome> {
  return tab.send('Runtime.callFunctionOn', {
    objectId,
    functionDeclaration,
    objectGroup,
    awaitPromise: true,
    generatePreview: true,
  });
}

async function run(tab: Tab, expression: string, objectGroup: string): Promise<Outcome> {
  const send = (source: string): Promise<Outcome> =>
    tab.send('Runtime.evaluate', {
      expression: source,
      objectGroup,
      replMode: true,
      generatePreview: true,
      timeout: TIMEOUT_MS,
    });
  // As in the console, braces are an object if they can be, and a function literal is meant to be called.
  const isFunction = FUNCTION_LITERAL.test(expression);
  const literal = isFunction || /^\s*\{[\s\S]*\}\s*$/.test(expression) ? `(${expression}\n)` : undefined;
  const compiles =
    literal &&
    !(
      await tab.send('Runtime.compileScript', {
        expression: `async () => ${literal}`,
        sourceURL: '',
        persistScript: false,
      })
    ).exceptionDetails;
  const outcome = await send(compiles ? `${literal}${isFunction ? '()' : ''}` : expression);
  const { subtype, objectId } = outcome.result;
  return subtype === 'promise' && !outcome.exceptionDetails
    ? callOn(tab, objectId, 'function () { return this; }', objectGroup)
    : outcome;
}

async function read(
  tab: Tab,
  { result, exceptionDetails }: Outcome,
  byValue: boolean,
  objectGroup: string,
): Promise<Evaluation> {
  if (exceptionDetails) {
    const { exception, text } = exceptionDetails;
    return { kind: 'threw', description: exception ? describeValue(exception) : text };
  }
  if ('value' in result) return { kind: 'json', value: result.value };
  if (byValue && result.type === 'object' && result.subtype !== 'error') {
    const json = await callOn(tab, result.objectId, String(toJson), objectGroup);
    // A circular value has no JSON.
    if (typeof json.result.value === 'string' && !json.exceptionDetails)
      return { kind: 'json', value: JSON.parse(json.result.value) };
  }
  return { kind: 'described', description: describeValue(result) };
}

function tooSlow(): never {
  throw new PenError(
    `The expression did not finish within ${TIMEOUT_MS / 1000} s.`,
    'It loops for ever, or awaits something that never settles.',
    'Make it return sooner; start long work without awaiting it.',
  );
}

async function unlessTimersAreOff(tab: Tab, running: Promise<Outcome>): Promise<Outcome> {
  const early = await within(WITHOUT_TIMERS_TIMEOUT_MS, running, () => undefined);
  if (early) return early;
  const { result } = await tab.send('Runtime.evaluate', { expression: FORBIDS_SCRIPTS });
  if (result.value !== true) return running;
  const what = `The expression did not finish within ${WITHOUT_TIMERS_TIMEOUT_MS / 1000} s.`;
  throw scriptsForbidden(what, 'Await no setTimeout there.');
}

export async function evaluate(
  scope: CallScope,
  request: { expression: string; returnByValue: boolean },
): Promise<Evaluation> {
  const { tab } = scope;
  const objectGroup = `pen-${crypto.randomUUID()}`;
  scope.allowBusy(TIMEOUT_MS + 2000);
  // A result that stayed in its group would look like the page's own leak.
  scope.onCallEnd(() => void tab.send('Runtime.releaseObjectGroup', { objectGroup }).catch(() => {}));
  const running = unlessTimersAreOff(tab, run(tab, request.expression, objectGroup));
  const outcome = await within(TIMEOUT_MS, running, tooSlow).catch((error: Error) => {
    if (error.message.includes('terminated')) tooSlow();
    if (!/navigated|destroyed/.test(error.message)) throw error;
    throw new PenError(
      'The expression gave no result.',
      'The page navigated while it ran.',
      'Evaluate again in the new page.',
    );
  });
  return read(tab, outcome, request.returnByValue, objectGroup);
}
