import { clip } from '../../../base/units.ts';
import type { Step } from '../../../model/page/steps.ts';
import { formatNextStep } from '../../../report/format/cell.ts';
import type { ListItem, NextStep, Report } from '../../../report/report.ts';
import { INTENTS, type Intent, type PlannedCall } from './intents.ts';
import type { PastCall } from './past-call.ts';

export interface Situation {
  goal: string;
  url?: string;
  steps?: Step[];
  hasDeepLink: boolean;
  history: readonly PastCall[];
}

const STRONG = 3;
const URL_IN_TEXT = /\b(https?:\/\/|localhost:)[^\s"'<>]*[^\s"'<>.,;:!?)]/;
const CAPTURE_FILE = /[^\s"']+\.(har|heapsnapshot|heapprofile|cpuprofile|json)(\.gz)?\b/;
const PLACEHOLDER_STEPS: Step[] = [{ action: 'click', selector: '<selector>' }];

const FIND_SELECTOR: PlannedCall = {
  tool: 'pen_page_content',
  why: 'Gives the selector or ref of the element to act on',
};

function hits(pattern: RegExp | undefined, words: string): number {
  return pattern
    ? Math.min(2, [...words.matchAll(new RegExp(`\\b(?:${pattern.source})\\b`, 'g'))].length)
    : 0;
}

function candidatesFor(words: string): Intent[] {
  const special = INTENTS.filter(({ needs }) => hits(needs, words) > 0);
  const isReplaced = ({ strong }: Intent): boolean => special.some((other) => other.strong === strong);
  return INTENTS.filter((intent) => (intent.needs ? special.includes(intent) : !isReplaced(intent)));
}

const scoreOf = ({ strong, weak }: Intent, words: string): number =>
  STRONG * hits(strong, words) + hits(weak, words);

/** The goal is matched by its words, so confidence says only how clearly they point one way. */
export function readIntent(goal: string): { intent: Intent; confidence: string; runnerUp?: Intent } {
  const words = goal.replace(URL_IN_TEXT, '').toLowerCase();
  const [best, second] = candidatesFor(words)
    .map((intent) => ({ intent, score: scoreOf(intent, words) }))
    .sort((a, b) => b.score - a.score);
  if (best.score === 0) return { intent: INTENTS[INTENTS.length - 1], confidence: 'low' };
  const isClear = best.score - second.score >= 2;
  const confidence =
    best.score >= STRONG && isClear
      ? 'high'
      : best.score > second.score || best.score >= STRONG
        ? 'medium'
        : 'low';
  return {
    intent: best.intent,
    confidence,
    runnerUp: !isClear && second.score > 0 ? second.intent : undefined,
  };
}

function toStep(
  { tool, args, takes = [], usualSteps = PLACEHOLDER_STEPS, why }: PlannedCall,
  { url, steps = usualSteps }: Situation,
): NextStep {
  return {
    text: why,
    tool,
    args: {
      ...args,
      ...(url && takes.includes('url') && { url }),
      ...(takes.includes('steps') && { steps }),
    },
  };
}

function lastAttempt({ tool, args = {} }: PlannedCall, { history, url }: Situation): PastCall | undefined {
  const isSame = (past: PastCall): boolean =>
    past.tool === tool &&
    Object.entries(args).every(([key, value]) =>
      key === 'save' ? past.args.save !== undefined : key === 'verify' || past.args[key] === value,
    ) &&
    (!url || !past.args.url || past.args.url === url);
  return history.findLast(isSame);
}

/** Bends one call to what is possible now and what has already happened. */
function adapt(call: PlannedCall, situation: Situation, notes: string[]): PlannedCall[] {
  const fallback = (): PlannedCall[] => (call.fallback ? adapt(call.fallback, situation, notes) : []);
  if (call.needsDeepLink && !situation.hasDeepLink) return fallback();
  const past = lastAttempt(call, situation);
  if (past?.error) {
    notes.push(`${call.tool} failed earlier: ${clip(past.error.split('\n')[0], 120)}`);
    return call.fallback ? fallback() : [call];
  }
  if (past && typeof past.args.save === 'string') {
    notes.push(`The baseline "${past.args.save}" is already saved.`);
    return [{ ...call, args: { against: past.args.save }, why: 'After the edit, says whether it helped' }];
  }
  if (!past?.captureId) return [call];
  if (past.captureId.startsWith('trace-')) {
    return [
      {
        tool: 'pen_trace_insights',
        args: { file: past.captureId },
        why: 'Reads the trace that you already recorded',
        fallback: call,
      },
    ];
  }
  notes.push(
    `${call.tool} already gave ${past.captureId}${call.tool === 'pen_heap_snapshot' ? '; pen_heap_diff compares a new one with it' : ''}.`,
  );
  return [call];
}

export function planFor(given: Situation): Report {
  const file = CAPTURE_FILE.exec(given.goal.replace(URL_IN_TEXT, ''))?.[0];
  const situation = { ...given, url: given.url ?? URL_IN_TEXT.exec(given.goal)?.[0] };
  const opensFile = file !== undefined && (!file.includes('.json') || /trace|profile/i.test(given.goal));
  const { intent, confidence, runnerUp } = opensFile
    ? {
        intent: {
          name: 'read a saved capture',
          calls: [{ tool: 'pen_open', args: { file }, why: 'Reports on the file' }],
        },
        confidence: 'high',
        runnerUp: undefined,
      }
    : readIntent(given.goal);

  const notes: string[] = [];
  const adapted = intent.calls.flatMap((call) => adapt(call, situation, notes));
  const calls: PlannedCall[] = adapted.filter(
    (call, index) => !adapted.slice(0, index).some(({ tool, why }) => tool === call.tool && why === call.why),
  );
  const needsSelector =
    !situation.steps && calls.some(({ takes, usualSteps }) => takes?.includes('steps') && !usualSteps);
  if (needsSelector) calls.unshift(FIND_SELECTOR);
  if (situation.url && !opensFile && !calls[0].takes?.includes('url')) {
    calls.unshift({ tool: 'pen_navigate', takes: ['url'], why: 'Opens the page' });
  }
  if (!situation.hasDeepLink && /memory|leak|JavaScript/.test(intent.name)) {
    notes.push(
      'There is no deep link, so no retained sizes, retainer paths or JS coverage; pen_status says how to get one.',
    );
  }
  const items = calls.map(
    (call, index): ListItem => ({
      text: `Step ${index + 1}. ${formatNextStep(toStep(call, situation))}`,
      details: call.fallback && [
        `Otherwise: ${formatNextStep({ ...toStep(call.fallback, situation), text: undefined })}`,
      ],
    }),
  );
  return {
    kind: 'plan',
    title: 'Plan',
    metrics: {},
    summary: [
      `Intent: ${intent.name} (confidence: ${confidence}).`,
      ...(runnerUp ? [`It could also be: ${runnerUp.name}.`] : []),
      ...(confidence === 'low'
        ? ['This is a guess. pen_workflow with no arguments lists a call for each symptom.']
        : []),
      ...(situation.url || opensFile
        ? []
        : ['The calls act on the selected tab. If the page is not open there, pass url.']),
    ],
    notes,
    sections: [{ type: 'list', items }],
  };
}
