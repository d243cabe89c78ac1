import type { Command } from 'commander';
import { PenError } from '../../shared/pen-error.ts';
import { defaultOptions } from '../runtime/options.ts';

interface AnalyzeFlags {
  json?: boolean;
  insight?: string;
  redact: boolean;
}

const EXIT_ERROR = 2;

export function addAnalyzeCommand(program: Command): void {
  program
    .command('analyze')
    .description(
      'report on a saved trace, CPU or heap profile, heap snapshot or HAR; two files give a comparison',
    )
    .argument('<file>', 'a path or a capture ID')
    .argument('[file2]', 'a later one, to compare with the first')
    .option('--json', 'print the whole report as JSON')
    .option('--insight <name>', "open one of a trace's insights")
    .option('--no-redact', 'show credentials unmasked')
    .action(analyze);
}

function callFor(
  file: string,
  later: string | undefined,
  { insight }: AnalyzeFlags,
): [tool: string, args: object] {
  if (later === undefined)
    return insight === undefined ? ['pen_open', { file }] : ['pen_trace_insights', { file, insight }];
  if (insight === undefined) return ['pen_open', { file: later, against: file }];
  throw new PenError('--insight takes one file.', 'Two were given.', 'Leave out one file, or --insight.');
}

async function analyze(file: string, later: string | undefined, flags: AnalyzeFlags): Promise<void> {
  const [tool, args] = callFor(file, later, flags);
  const { createRuntime } = await import('../runtime/runtime.ts');
  const runtime = createRuntime({
    ...defaultOptions(),
    redact: flags.redact,
    launch: 'never',
    deep: false,
    readAnyFile: true,
  });
  try {
    const { text, isError, report } = await runtime.createSession({ name: 'pen analyze' }).call(tool, args);
    if (isError) process.exitCode = EXIT_ERROR;
    (isError ? process.stderr : process.stdout).write(
      `${flags.json && report ? JSON.stringify(report, undefined, 2) : text}\n`,
    );
  } finally {
    await runtime.close();
  }
}
