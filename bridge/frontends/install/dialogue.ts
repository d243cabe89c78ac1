import * as prompts from '@clack/prompts';
import { PenError } from '../../../shared/base/pen-error.ts';

/** How set-up talks to its user: a wizard on a terminal, plain lines with --yes. */
export interface Dialogue {
  say(text: string): void;
  warn(text: string): void;
  choose<T extends { name: string }>(question: string, options: T[], suggested: T[]): Promise<T[]>;
  confirm(question: string): Promise<boolean>;
}

export function plainDialogue(): Dialogue {
  return {
    say: (text) => void process.stdout.write(`${text}\n`),
    warn: (text) => void process.stdout.write(`⚠ ${text}\n`),
    choose: async (_question, _options, suggested) => suggested,
    confirm: async () => true,
  };
}

function answered<T>(answer: T | symbol): T {
  if (typeof answer === 'symbol')
    throw new PenError('Nothing was changed.', 'You cancelled.', 'Run the command again when you like.');
  return answer;
}

export function wizardDialogue(): Dialogue {
  return {
    say: (text) => prompts.log.step(text),
    warn: (text) => prompts.log.warn(text),
    async choose(message, options, suggested) {
      if (options.length === 0) return [];
      const picked = await prompts.multiselect({
        message,
        options: options.map(({ name }) => ({ value: name, label: name })),
        initialValues: suggested.map(({ name }) => name),
        required: false,
      });
      const names = answered<string[]>(picked);
      return options.filter(({ name }) => names.includes(name));
    },
    confirm: async (message) => answered<boolean>(await prompts.confirm({ message })),
  };
}
