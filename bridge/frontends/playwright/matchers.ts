import type { ExpectMatcherState, MatcherReturnType, Page } from '@playwright/test';
import {
  type Budget,
  checkBudget,
  describeBudget,
  toBudget,
} from '../../../shared/analysis/performance-budget/budget.ts';
import { messageOf } from '../../../shared/base/pen-error.ts';
import type { Pen, PenMatchers, PenResult } from './api.ts';

/** The running test's PEN on a page, by default its own. */
export type FindPen = (page?: Page) => Promise<Pen>;

const VITALS = ['lcpMs', 'fcpMs', 'cls', 'inpMs', 'tbtMs', 'ttfbMs'];
const NETWORK = ['requests', 'transferBytes'];
/** What a new load of the same URL can explain. */
const OF_THE_LOAD = [...VITALS, ...NETWORK].filter((metric) => metric !== 'inpMs');

function toolFor(metric: string): string {
  if (VITALS.includes(metric)) return 'pen_web_vitals';
  return NETWORK.includes(metric) ? 'pen_network_waterfall' : 'pen_performance_metrics';
}

async function measure(pen: Pen, budget: Budget): Promise<PenResult[]> {
  const results: PenResult[] = [];
  for (const tool of new Set(Object.keys(budget).map(toolFor))) results.push(await pen.call(tool));
  return results;
}

/** In a tab of its own, so that the test's page stays as it is. */
async function diagnose(page: Page, findPen: FindPen): Promise<string> {
  const tab = await page.context().newPage();
  try {
    const { text } = await (await findPen(tab)).call('pen_workflow', {
      name: 'slow-page-triage',
      url: page.url(),
    });
    return `A new load of the same URL, in another tab:\n\n${text}`;
  } catch (error) {
    return `PEN could not look for the cause: ${messageOf(error)}`;
  } finally {
    await tab.close();
  }
}

/** `undecided` fails either way: what was not measured proves neither the claim nor its opposite. */
function outcome(
  state: ExpectMatcherState,
  name: string,
  holds: boolean | 'undecided',
  parts: string[],
): MatcherReturnType {
  const heading = state.utils.matcherHint(name, undefined, '', { isNot: state.isNot });
  return {
    name,
    pass: holds === 'undecided' ? state.isNot : holds,
    message: () => [heading, ...parts].join('\n\n'),
  };
}

export function createMatchers(findPen: FindPen): PenMatchers {
  return {
    async toMeetBudget(this: ExpectMatcherState, received, limits, { diagnose: wantsCause = true } = {}) {
      const budget = toBudget(limits, 'The argument of toMeetBudget');
      if (!['metrics', 'goto', 'vitals'].some((key) => key in Object(received)))
        throw new Error(
          'toMeetBudget takes a page, `pen`, or the result of a `pen` call. Is an await missing?',
        );
      const subject = 'goto' in received ? await findPen(received) : received;
      const results = 'metrics' in subject ? [subject] : await measure(subject, budget);
      const metrics = Object.assign({}, ...results.map((result) => result.metrics));
      const checked = checkBudget(budget, metrics);
      const parts = [describeBudget(checked, metrics).join('\n'), ...results.map(({ text }) => text)];
      const page = 'metrics' in subject ? undefined : subject.page;
      const isSlowLoad = checked.checks.some(
        ({ metric, status }) => status === 'over' && OF_THE_LOAD.includes(metric),
      );
      if (page && isSlowLoad && wantsCause && !this.isNot) parts.push(await diagnose(page, findPen));
      return outcome(
        this,
        'toMeetBudget',
        checked.status === 'incomplete' ? 'undecided' : checked.status === 'met',
        parts,
      );
    },

    async toLeak(this: ExpectMatcherState, action, { page, ...options } = {}) {
      if (typeof action !== 'function')
        throw new Error('toLeak takes a function: expect(async () => { … }).not.toLeak().');
      const { verdict = '', text } = await (await findPen(page)).findLeak(action, options);
      return outcome(
        this,
        'toLeak',
        verdict.startsWith('inconclusive') ? 'undecided' : verdict.startsWith('leak'),
        [text],
      );
    },
  };
}
