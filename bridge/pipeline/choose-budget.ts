import {
  type Budget,
  budgetForLines,
  DEFAULT_BUDGET,
  MAX_BUDGET,
  UNLIMITED,
} from '../../shared/report/budget/budget.ts';
import type { Step } from '../../shared/tools/pipeline/compose.ts';
import type { Call } from './call.ts';

/** However little a client has left to spend, a reply must still be able to answer. */
const TIGHTEST: Budget = { lines: 20, bytes: 1500, tokens: 600 };

function tighten(budget: Budget, allowance: number): Budget {
  const part = (key: keyof Budget): number =>
    Math.min(budget[key], Math.max(TIGHTEST[key], Math.floor(budget[key] * allowance)));
  return { lines: part('lines'), bytes: part('bytes'), tokens: part('tokens') };
}

/** The call's own wish, then the config for this tool, the config for all, and the tool's default. */
export function budgetOf({ tool, args = {}, maxOutputLines, rules, context }: Call): Budget {
  const lines = rules.maxLines ?? tool.lines ?? DEFAULT_BUDGET.lines;
  const raised = lines > (tool.lines ?? DEFAULT_BUDGET.lines);
  const implied = raised ? budgetForLines(lines, DEFAULT_BUDGET) : DEFAULT_BUDGET;
  const bytes = rules.maxBytes ?? Math.max(implied.bytes, (rules.maxTokens ?? 0) * 4);
  const usual = {
    lines,
    bytes,
    tokens: rules.maxTokens ?? Math.max(implied.tokens, Math.floor((rules.maxBytes ?? 0) / 2)),
  };

  const asked = maxOutputLines ?? tool.requestedLines?.(args);
  if (asked !== undefined) return budgetForLines(Math.min(asked, MAX_BUDGET.lines), usual);
  return rules.truncate === false ? UNLIMITED : tighten(usual, context.account.allowance);
}

export const chooseBudget: Step<Call> = (call, next) => {
  call.context.budget = budgetOf(call);
  return next();
};
