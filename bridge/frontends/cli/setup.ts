import { type Command, InvalidArgumentError, Option } from 'commander';

const commands = () => import('../install/commands.ts');

function seconds(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('Give a whole number of seconds.');
  return Number(text);
}

export function addSetupCommands(program: Command): void {
  program
    .command('init')
    .description('set PEN up for your own browser and your MCP clients')
    .option('-y, --yes', 'ask nothing: use every browser and client that is found')
    .option(
      '--client <names...>',
      'claude-code, claude-desktop, cursor, vscode, windsurf, gemini, codex, zed, or none',
    )
    .addOption(
      new Option('--scope <scope>', "which of a client's config files to use").choices(['user', 'project']),
    )
    .option('--user-data-dir <dirs...>', 'register with these browser data folders only')
    .option(
      '--wait <seconds>',
      'wait this long for the extension to connect, and fail if it does not',
      seconds,
    )
    .option('--dry-run', 'show what would change')
    .action(async (flags) => (await commands()).init(flags));
  program
    .command('doctor')
    .description('test each link of the chain and name the fix')
    .action(async () => (await commands()).doctor());
  program
    .command('uninstall')
    .description('undo pen init')
    .option('-y, --yes', 'do not ask')
    .option('--dry-run', 'show what would change')
    .action(async (flags) => (await commands()).uninstall(flags));
}
