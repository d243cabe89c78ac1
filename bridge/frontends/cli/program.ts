import { Command, CommanderError } from 'commander';
import { VERSION } from '../../../shared/base/identity.ts';
import { toPenError } from '../../../shared/base/pen-error.ts';
import { addAnalyzeCommand } from './analyze.ts';
import { addAuditCommand } from './audit.ts';
import { addCallCommand } from './call.ts';
import { addServeCommand } from './serve.ts';
import { addSetupCommands } from './setup.ts';

/** Each adds its command. What a command runs is imported only when it runs, so that `serve` starts quickly. */
const COMMANDS: ((program: Command) => void)[] = [
  addServeCommand,
  addAnalyzeCommand,
  addSetupCommands,
  addAuditCommand,
  addCallCommand,
];

const EXIT_ERROR = 2;

export async function runProgram(argv: string[]): Promise<void> {
  const program = new Command('pen')
    .description('Finds why a web page is slow or leaking, down to the source line.')
    .version(VERSION)
    .showHelpAfterError('Run with --help for usage.')
    .enablePositionalOptions()
    .exitOverride();
  for (const add of COMMANDS) add(program);
  try {
    await program.parseAsync(withDefaultCommand(argv));
  } catch (error) {
    if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : EXIT_ERROR;
    else {
      process.stderr.write(`Error: ${toPenError(error).message}\n`);
      process.exitCode = EXIT_ERROR;
    }
  }
}

/** An MCP client starts bare `pen`, perhaps with flags, on a pipe. */
function withDefaultCommand(argv: string[]): string[] {
  const first = argv[2];
  const bare =
    first === undefined || (first.startsWith('-') && !['-h', '--help', '-V', '--version'].includes(first));
  if (!bare) return argv;
  return [argv[0], argv[1], ...(process.stdin.isTTY && !first ? ['--help'] : ['serve']), ...argv.slice(2)];
}
