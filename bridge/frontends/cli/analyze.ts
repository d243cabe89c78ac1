import type { Command } from 'commander';
import { PenError } from '../../../shared/base/pen-error.ts';
import { defaultOptions } from '../../base/options.ts';
import { addResultFlags, type ResultFlags } from '../shell/result-flags.ts';

interface AnalyzeFlags extends ResultFlags {
  insight?: string;
  redact: boolean;
}

export function addAnalyzeCommand(program: Command): void {
  const command = program
    .command('analyze')
    .description('report on a saved trace, CPU or heap profile, heap snapshot or HAR, or compare two')
    .argument('<file>', 'a path, a capture ID, or - for standard input')
    .argument('[file2]', 'a later one, to compare with the first')
    .option('--insight <name>', "open one of a trace's insights")
    .option('--no-redact', 'show credentials unmasked');
  addResultFlags(command).action(analyze);
}

function callFor(file: string, later: string | undefined, insight?: string): [tool: string, args: object] {
  if (later === undefined)
    return insight === undefined ? ['pen_open', { file }] : ['pen_trace_insights', { file, insight }];
  if (insight === undefined) return ['pen_open', { file: later, against: file }];
  throw new PenError('--insight takes one file.', 'Two were given.', 'Leave out one file, or --insight.');
}

async function analyze(file: string, later: string | undefined, flags: AnalyzeFlags): Promise<never> {
  const [tool, args] = callFor(file, later, flags.insight);
  const [{ runOneOff }, { Presenter }] = await Promise.all([
    import('../shell/one-off.ts'),
    import('../shell/presenter.ts'),
  ]);
  const presenter = new Presenter(flags);
  const options = { ...defaultOptions(), redact: flags.redact, launch: 'never', deep: false } as const;
  const reply = await runOneOff('pen analyze', options, (call) =>
    call(tool, args, { charts: presenter.needsCharts }),
  );
  process.exit(await presenter.show(reply));
}
