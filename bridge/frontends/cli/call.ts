import type { Command } from 'commander';

/** Its flags depend on the tool, so it is handed its arguments unparsed. */
export function addCallCommand(program: Command): void {
  program
    .command('call')
    .description('run any tool from the shell; `pen call --help` lists them')
    .argument('[tool...]')
    .helpOption(false)
    .allowUnknownOption()
    .action(async (words: string[]) => {
      const { call } = await import('../shell/call.ts');
      await call(words);
    });
}
