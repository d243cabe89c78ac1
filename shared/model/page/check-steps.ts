import { PenError } from '../../base/pen-error.ts';
import { webUrl } from '../access/policy.ts';
import type { Step } from './steps.ts';

/** What a step lacks, if anything. */
function lack({ action, selector, text, url, ms }: Step): string | undefined {
  switch (action) {
    case 'click':
    case 'dblclick':
    case 'rightclick':
    case 'hover':
      return selector ? undefined : '`selector`';
    case 'drag':
      return selector && text ? undefined : "`selector`, and the target's selector in `text`";
    case 'check':
      return selector && /^(on|off|true|false)$/.test(text ?? 'on')
        ? undefined
        : '`selector`, and `text` to be on, off or left out';
    case 'select':
      return selector && text !== undefined
        ? undefined
        : "`selector`, and the option's value or label in `text`";
    case 'upload':
      return selector && text ? undefined : "`selector`, and the file's path in `text`";
    case 'type':
      return text === undefined ? '`text`' : undefined;
    case 'press':
      return text ? undefined : 'the key in `text`';
    case 'scroll':
      return text === undefined || /^(up|down|top|bottom|-?\d+)$/.test(text)
        ? undefined
        : '`text` to be up, down, top, bottom or pixels';
    case 'wait':
      return selector || text || ms !== undefined ? undefined : '`selector`, `text` or `ms`';
    case 'goto':
      return url && webUrl(url) ? undefined : '`url`';
    default:
      return undefined;
  }
}

/** Refuses before anything runs, so that a mistake in a late step does not leave the page half worked. */
export function checkSteps(steps: Step[]): void {
  for (const [index, step] of steps.entries()) {
    const lacking = lack(step);
    if (lacking)
      throw new PenError(
        `Step ${index + 1} is incomplete.`,
        `A ${step.action} step needs ${lacking}.`,
        'Correct it and call again; no step was run.',
      );
  }
}
